"""A reducer for a family, and the size of the boundaries that the family affords."""

from sage_pfd._boundaried.completions import completions, exact_boundary
from sage_pfd._boundaried.limits import MAX_TESTS, TooWideError
from sage_pfd._boundaried.types import TypeAutomaton
from sage_pfd._ground.clock import Clock
from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._minors.traits import Traits
from sage_pfd._protrusions.reducer import Reducer
from sage_pfd._protrusions.replacer import Replacer
from sage_pfd._protrusions.tabulation import Tabulator

__all__ = ["DEFAULT_R", "MAX_R", "affordable_r", "reducer_for"]

DEFAULT_R = 3
MAX_R = 5
# A family with more tests than this at some boundary does not get that one by default.
_FEW_TESTS = 600


def affordable_r(traits: Traits, r: int | None) -> int:
    """Return the default for ``None``, and refuse a boundary that is too large for the family."""
    if r is None:
        r = exact_boundary(traits, DEFAULT_R)
        while r > 0 and len(completions(traits, r) or ()) > _FEW_TESTS:
            r -= 1
        r = max(r, 0)
    limit = exact_boundary(traits, min(r, MAX_R))
    if r > limit:
        reason = "" if limit == MAX_R else f": a larger boundary needs more than {MAX_TESTS} tests"
        raise TooWideError(f"r = {r} is too large; the limit for this family is {limit}{reason}")
    return r


def reducer_for(
    graph: Multigraph,
    traits: Traits,
    clock: Clock,
    r: int | None = None,
    minors_only: bool = False,
    simple: bool = False,
) -> Reducer:
    """Return a reducer that takes over ``graph``. With ``simple``, a simple graph stays simple."""
    r = affordable_r(traits, r)
    tabulator = Tabulator(TypeAutomaton(traits, clock, exact=r))
    replacer = Replacer(tabulator, graph, r, minors_only, simple)
    return Reducer(graph, replacer, traits.recogniser(clock))
