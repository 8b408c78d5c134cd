from sage_pfd._ground.clock import Clock
from sage_pfd._minors.traits import Density
from sage_pfd._solvers.bounds.bound import Bound

class DegreeBound(Bound):
    def __init__(self, density: Density, clock: Clock) -> None: ...
