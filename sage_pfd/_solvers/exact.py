"""The tuned exact solver."""

from sage_pfd._ground.connectivity import components
from sage_pfd._solvers.contest import Contest, OPT
from sage_pfd._solvers.heuristics.greedy import greedy_set
from sage_pfd._solvers.run import Run
from sage_pfd._solvers.toolkit import Toolkit


def _solve(run, methods):
    toolkit = Toolkit(run.traits, run.clock, run.seed)
    graph = run.host()
    reducer = toolkit.reducer()
    reducer.reduce(graph)
    parts = components(graph) if run.traits.connected else [graph.vertices()]
    parts.sort(key=len)
    contests = []
    for part in parts:
        g = graph.subgraph(part)
        contests.append(Contest(toolkit, g, greedy_set(g, toolkit.reducer()), methods))
    try:
        work = 10**4
        while work < OPT.get("warm", 10**7) and any([c.turn(work) for c in contests]):
            work *= 2
        for c in contests:
            c.finish()
    finally:
        run.offer(reducer.lift([part[v] for part, c in zip(parts, contests) for v in c.best]))
        run.prove(reducer.offset() + sum(c.lower for c in contests))
        for c in contests:
            run.statistics.update(c.statistics)
        if parts:
            run.statistics["n"] = len(parts[-1])
            run.statistics["m"] = len(contests[-1].graph.edges())
        run.statistics["work"] = run.clock.work // 10**6


def solve(run): _solve(run, ("search", "lp"))
def solve_by_search(run): _solve(run, ("search",))
def solve_by_program(run): _solve(run, ("lp",))
def approximate(run):
    run.clock.deadline = min(run.clock.deadline, __import__("time").monotonic() + 0.5)
    _solve(run, ("search",))
