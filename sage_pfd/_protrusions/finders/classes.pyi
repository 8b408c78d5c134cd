from collections.abc import Sequence

from sage_pfd._ground.clock import Clock
from sage_pfd._ground.multigraph import Multigraph

class ColourClasses:
    def __init__(
        self, graph: Multigraph, vertices: Sequence[int], r: int, clock: Clock
    ) -> None: ...
    def groups(self, colours: Sequence[int]) -> list[list[list[int]]]: ...
