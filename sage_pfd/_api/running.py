"""From a caller's arguments to a run, and from its bounds to a checked answer."""

from typing import Any

from sage_pfd._api.algorithms import Algorithm
from sage_pfd._api.solution import Solution
from sage_pfd._ground.arguments import as_integer, draw_seed, start_clock
from sage_pfd._ground.clock import Clock
from sage_pfd._ground.errors import OutOfTimeError, Undecided
from sage_pfd._ground.labelled import LabelledGraph
from sage_pfd._ground.progress import show_bounds
from sage_pfd._ground.sage import Integer
from sage_pfd._minors.family import as_family
from sage_pfd._solvers.run import Run

__all__ = ["answer", "new_run", "undecided"]

# The seconds past the time limit that the check of a set may take.
_GRACE, _GRACE_PER_EDGE = 0.5, 2e-6


def new_run(
    G: Any, F: Any, k: Any, time_limit: Any, seed: Any, trials: Any = None, workers: Any = 1
) -> Run:
    """Check the arguments, and copy the graph."""
    clock = start_clock(time_limit)
    return Run(
        k=None if k is None else as_integer("k", k),
        trials=None if trials is None else as_integer("trials", trials, 1),
        workers=as_integer("workers", workers, 1),
        family=as_family(F),
        graph=LabelledGraph.of(G),
        clock=clock,
        seed=draw_seed(seed),
    )


def answer(run: Run, algorithm: Algorithm) -> Solution | None:
    """Run the algorithm. Return its set, or ``None`` if it has proved that none is within ``k``."""
    try:
        with show_bounds("deletion set", lambda: (run.lower, run.upper)):
            algorithm(run)
    except OutOfTimeError:
        run.obstacle = run.obstacle or "time ran out"
    if run.best is not None and len(run.best) < run.lower:
        raise RuntimeError("a set is smaller than its lower bound: this is a bug in sage_pfd")
    if run.k is not None and run.lower > run.k:
        return None
    solution = _checked_solution(run)
    if solution is None or (run.k is not None and len(solution) > run.k):
        raise undecided(run, solution)
    return solution


def undecided(run: Run, solution: Solution | None) -> Undecided:
    """Return the exception for a run that has not settled its question."""
    if run.k is not None:
        question = f"a deletion set of size at most {run.k} was found or ruled out"
    else:
        question = "a deletion set was found" if solution is None else "the optimum was proved"
    upper = len(run.graph) if solution is None else len(solution)
    return Undecided(
        f"{run.obstacle or 'the algorithm stopped'} before {question}; "
        f"the optimum is between {run.lower} and {upper}",
        lower_bound=Integer(run.lower),
        upper_bound=Integer(upper),
        solution=solution,
    )


def _checked_solution(run: Run) -> Solution | None:
    if run.best is None:
        return None
    deleted, traits = run.best, run.traits
    host = run.host()
    grace = _GRACE + _GRACE_PER_EDGE * len(run.graph.ends) / 2
    try:
        witness = traits.recogniser(Clock(run.clock.remaining() + grace)).witness(host, deleted)
    except OutOfTimeError:
        # No set goes out unchecked, and what this one leaves is smaller than every member.
        deleted, witness = list(range(traits.least_order - 1, len(run.graph))), None
        run.obstacle = "time ran out"
    if witness is not None:
        raise RuntimeError("a deletion set failed its check: this is a bug in sage_pfd")
    return Solution(run.graph, run.family, deleted, run.lower, run.statistics)
