from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._minors.recogniser import Recogniser

def minimal_model(recogniser: Recogniser, host: Multigraph, reach: int) -> list[int] | None: ...
