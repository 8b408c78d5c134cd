from sage_pfd._solvers.bounds.bound import Bound
from sage_pfd._solvers.bounds.weights import EdgeWeights

class DegreeBound(Bound):
    def __init__(self, weights: EdgeWeights) -> None: ...
