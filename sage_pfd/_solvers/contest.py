"""The methods take turns on one part of the graph, and share their bounds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from functools import cached_property

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._solvers.heuristics.annealing import Annealer
from sage_pfd._solvers.search import Search
from sage_pfd._solvers.toolkit import Toolkit
from sage_pfd._solvers.treewidth import TooWideError, table_optimum
from sage_pfd._solvers.tune import P

__all__ = ["Contest"]

_OPENING = 30_000_000
_PROMISING, _HOPELESS = 1e12, 1e18


class Contest:
    """
    The best set and the lower bound for one part, and the ``methods`` that work to close the gap.

    With a ``k`` to decide, a set of size ``enough`` or a bound of ``cutoff`` also ends the contest.
    """

    def __init__(
        self, toolkit: Toolkit, graph: Multigraph, best: Sequence[int], methods: Collection[str]
    ) -> None:
        self.toolkit = toolkit
        self.graph = graph
        self.methods = set(methods)
        self.best = list(best)
        self.lower = 0
        self.enough = 0
        self.cutoff = len(best)
        self.searches: dict[str, Search] = {}
        self.spent: Counter[str] = Counter()
        self._due: defaultdict[str, float] = defaultdict(float)
        self._last_turn = 1
        self._aimed: Search | None = None

    def is_open(self) -> bool:
        """Tell whether there is anything left to find out."""
        return self.lower < min(len(self.best), self.cutoff) and len(self.best) > self.enough

    def offer(self, vertices: Sequence[int] | None) -> None:
        """Take note of a deletion set."""
        if vertices is not None and len(vertices) < len(self.best):
            self.best = list(vertices)

    @cached_property
    def annealer(self) -> Annealer:
        """The local search."""
        return self.toolkit.annealer(self.graph, self.best)

    def turn(self, work: int) -> None:
        """Give about ``work`` to the method that is furthest behind its share."""
        shares = self.shares()
        total = sum(shares.values())
        for method, share in shares.items():
            self._due[method] += share / total * self._last_turn
        method = max(shares, key=self._due.__getitem__)
        self._last_turn = self.advance(method, work)
        self._due[method] -= self._last_turn

    def advance(self, method: str, work: int) -> int:
        """Let one method go on, and return the work that it did."""
        start = self.toolkit.clock.work
        if method == "annealing":
            self._anneal(work)
        elif method == "tables":
            self._tabulate(work)
        elif method == "aim":
            self._aim(work)
        else:
            self._search(method, work)
        done = self.toolkit.clock.work - start + 1
        self.spent[method] += done
        return done

    def outlook(self) -> dict[str, float]:
        """Estimate the work that each search needs in all."""
        return {
            method: self.spent[method] / max(search.progress(), 1e-100)
            for method, search in self.searches.items()
        }

    def shares(self) -> dict[str, float]:
        """Favour the search with the best outlook, and local search where that is hopeless."""
        shares = {"annealing": 0.4, "search": 1.0, "tables": 0.3, "lp": 1.0}
        outlook = self.outlook()
        if self.spent.total() > _OPENING and outlook:
            best = min(outlook.values())
            shares["annealing"] = 0.15 if best < _PROMISING else 0.4 if best < _HOPELESS else 1.5
            for method, needed in outlook.items():
                shares[method] = max((best / needed) ** 0.3, 0.04)
            if "lp" in outlook and not self.searches["lp"].nodes:
                shares["lp"] = 1.0
                if "search" in outlook:
                    shares["search"] = 1 if outlook["search"] < _PROMISING else 0.3
            if self.lower + 1 < min(len(self.best), self.cutoff):
                shares["aim"] = P("aim", 0.15)
        return {m: share for m, share in shares.items() if m in self.methods or m == "aim"}

    def _anneal(self, work: int) -> None:
        annealer = self.annealer
        try:
            annealer.advance(work, max(self.lower, self.enough))
        finally:
            self.offer(annealer.best())

    def _tabulate(self, work: int) -> None:
        """Tables cannot pause, so each attempt gets much more than all before it."""
        clock, start = self.toolkit.clock, self.toolkit.clock.work
        allowed = work + 3 * self.spent["tables"]
        try:
            self.offer(table_optimum(self.graph, self.toolkit.traits, clock, allowed))
            self.lower = len(self.best)
        except TooWideError:
            if clock.work - start < allowed:
                self.methods.remove("tables")

    def _search(self, method: str, work: int) -> None:
        if method not in self.searches:
            self.searches[method] = Search(self.toolkit, linear=method == "lp")
            self.searches[method].start(self.graph, len(self.best))
        self._go_on(self.searches[method], work)

    def _aim(self, work: int) -> None:
        """Search for a set that meets the lower bound: that finds one fast, or lifts the bound."""
        if self._aimed is None or self._aimed.upper <= self.lower:
            outlook = self.outlook()
            linear = min(outlook, key=lambda m: (-self.searches[m].lower, outlook[m])) == "lp"
            self._aimed = Search(self.toolkit, linear)
            self._aimed.start(self.graph, self.lower + 1)
        self._go_on(self._aimed, work)

    def _go_on(self, search: Search, work: int) -> None:
        search.tighten(min(len(self.best), self.cutoff))
        try:
            search.advance(work)
        finally:
            self.lower = max(self.lower, search.lower)
            self.offer(search.best())
