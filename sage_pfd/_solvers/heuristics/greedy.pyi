from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._solvers.reductions.reducer import Reducer

def greedy_set(graph: Multigraph, reducer: Reducer) -> list[int]: ...
