from collections.abc import Sequence

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._minors.recogniser import Recogniser
from sage_pfd._minors.traits import Traits

class Separator:
    def __init__(
        self, traits: Traits, recogniser: Recogniser, graph: Multigraph, free_clique: int, seed: int
    ) -> None: ...
    def witness_cuts(
        self, value: Sequence[float], work: int
    ) -> list[tuple[tuple[int, ...], int]]: ...
    def clique_cuts(self, value: Sequence[float]) -> list[tuple[tuple[int, ...], int]]: ...
