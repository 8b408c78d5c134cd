from sage_pfd._ground.clock import Clock
from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._protrusions.replacer import Replacer

class Workspace:
    graph: Multigraph
    replacer: Replacer
    clock: Clock
    r: int
    order: int
    size: int
    offset: int
    replaced: int
    replacements: int
