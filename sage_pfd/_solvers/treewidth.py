"""The exact solver for narrow graphs: tables over a tree decomposition."""

from sage_pfd._boundaried.limits import MAX_WIDTH, TooWideError
from sage_pfd._boundaried.types import TypeAutomaton
from sage_pfd._ground.clock import Clock
from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._minors.traits import Traits
from sage_pfd._protrusions.tabulation import Tabulator
from sage_pfd._solvers.run import Run

__all__ = ["TooWideError", "solve_by_tables", "table_optimum"]


def solve_by_tables(run: Run) -> None:
    """Settle the run by tables."""
    found = table_optimum(run.host(), run.traits, run.clock)
    assert found is not None, "no vertex is kept"
    run.offer(found)
    run.prove(len(found))


def table_optimum(
    graph: Multigraph, traits: Traits, clock: Clock, max_work: int | None = None
) -> list[int] | None:
    """Return a minimum deletion set that avoids the kept vertices, or ``None`` if there is none."""
    try:
        table = Tabulator(TypeAutomaton(traits, clock)).table(graph, [], max_work)
    except TooWideError as error:
        error.width = MAX_WIDTH
        raise
    return table.solution(0) if table.entries else None
