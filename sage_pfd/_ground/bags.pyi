from sage_pfd._ground.clock import Clock
from sage_pfd._ground.multigraph import Multigraph

def eliminate(graph: Multigraph, max_width: int, clock: Clock) -> list[tuple[int, ...]] | None: ...
