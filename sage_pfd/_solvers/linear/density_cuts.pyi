from sage_pfd._solvers.bounds.weights import EdgeWeights
from sage_pfd._solvers.linear.cuts import Separator

class DensityCuts(Separator):
    def __init__(self, weights: EdgeWeights, seed: int) -> None: ...
