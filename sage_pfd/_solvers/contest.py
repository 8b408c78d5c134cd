"""The methods take turns on one part of the graph, and share their bounds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from functools import cached_property

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._solvers.heuristics.annealing import Annealer
from sage_pfd._solvers.search import Search
from sage_pfd._solvers.symmetry import orbits
from sage_pfd._solvers.toolkit import Toolkit
from sage_pfd._solvers.treewidth import TooWideError, table_optimum
from sage_pfd._solvers.tune import P

__all__ = ["Contest"]

_BEFORE_SYMMETRY, _OPENING, _ALONE = 10_000_000, 30_000_000, 150_000_000
_PROMISING, _HOPELESS = 1e12, 1e18


class Contest:
    """
    The best set and the lower bound for one part, and the ``methods`` that work to close the gap.

    With a ``k`` to decide, a set of size ``enough`` or a bound of ``cutoff`` also ends the contest.
    """

    def __init__(
        self, toolkit: Toolkit, graph: Multigraph, best: Sequence[int], methods: Collection[str], favour_sets: bool = False
    ) -> None:
        self.toolkit = toolkit
        self.graph = graph
        self.methods = set(methods)
        self._favour_sets = favour_sets
        self.best = list(best)
        self.lower = 0
        self.enough = 0
        self.cutoff = len(best)
        self.searches: dict[str, Search] = {}
        self.spent: Counter[str] = Counter()
        self._due: defaultdict[str, float] = defaultdict(float)
        self._last_turn = 1
        self._last_improvement = 0
        self._started_at: dict[str, int] = {}
        self._symmetric = False
        self._knows_symmetry = False
        self._aimed: Search | None = None

    def upper(self) -> int:
        """Return the size from which a set is of no use."""
        return min(len(self.best), self.cutoff)

    def is_open(self) -> bool:
        """Tell whether there is anything left to find out."""
        return self.lower < self.upper() and len(self.best) > self.enough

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
        if not self._knows_symmetry and self.spent.total() > _BEFORE_SYMMETRY:
            self._look_for_symmetry()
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

    def is_worth_sharing(self) -> bool:
        """Tell whether it has taken long enough for more processes to pay."""
        return self.spent.total() > _ALONE and {s.nodes > 0 for s in self.searches.values()} == {True}

    def hand_over(self) -> Search:
        """Give up the search with the best outlook."""
        outlook = self.outlook()
        method = min(outlook, key=outlook.__getitem__)
        self.methods.remove(method)
        return self.searches.pop(method)

    def shares(self) -> dict[str, float]:
        """Favour the search with the best outlook, and local search where that is hopeless."""
        shares = {"annealing": 0.4, "search": 1.0, "tables": 0.3, "lp": 1.0}
        outlook = self.outlook()
        if self.spent.total() > _OPENING and outlook:
            best = min(outlook.values())
            for method, needed in outlook.items():
                shares[method] = max((best / needed) ** 0.3, 0.04)
            if "lp" in outlook and "search" in outlook and self._program_leads(outlook):
                shares["lp"] = 1.0
                shares["search"] = 0.5 if outlook["search"] < _PROMISING else 0.05
            improving = self.spent["annealing"] < 10 * self._last_improvement
            shares["annealing"] = (0.15 if best < _PROMISING else 0.3) * (4 if improving else 1)
            if self.lower + 1 < self.upper():
                shares["aim"] = P("aim", 0.15)
        if self._favour_sets:
            shares["annealing"] = 3.0
        return {m: share for m, share in shares.items() if m in self.methods or m == "aim"}

    def _program_leads(self, outlook: dict[str, float]) -> bool:
        """Early outlooks say little, so a far better bound counts too."""
        program, search = self.searches["lp"], self.searches["search"]
        far_better = 3 * (self.upper() - program.lower) <= 2 * (self.upper() - search.lower)
        return not program.nodes or (far_better and outlook["lp"] > outlook["search"])

    def _look_for_symmetry(self) -> None:
        """Start the searches over if most vertices have a symmetric twin."""
        self._knows_symmetry = True
        self._symmetric = 2 * len(orbits(self.graph, self.toolkit.clock)) > self.graph.n
        if self._symmetric:
            self.searches.clear()

    def _anneal(self, work: int) -> None:
        annealer, before = self.annealer, len(self.best)
        try:
            annealer.advance(work, max(self.lower, self.enough))
        finally:
            self.offer(annealer.best())
        if len(self.best) < before:
            self._last_improvement = self.spent["annealing"]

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
        if method not in self.searches or self._is_stale(method):
            self._started_at[method] = self.upper()
            self.searches[method] = Search(self.toolkit, method == "lp", self._symmetric)
            self.searches[method].start(self.graph, self.upper())
        self._go_on(self.searches[method], work)

    def _is_stale(self, method: str) -> bool:
        """A tree that was begun for a far worse set, and has hardly moved, is better begun again."""
        search = self.searches[method]
        before, now = self._started_at[method] - search.lower, self.upper() - search.lower
        return search.nodes > 0 and 4 * now <= 3 * before and search.progress() < 1e-3

    def _aim(self, work: int) -> None:
        """Search for a set that meets the lower bound: that finds one fast, or lifts the bound."""
        if self._aimed is None or self._aimed.upper <= self.lower:
            outlook = self.outlook()
            linear = min(outlook, key=lambda m: (-self.searches[m].lower, outlook[m])) == "lp"
            self._aimed = Search(self.toolkit, linear, self._symmetric)
            self._aimed.start(self.graph, self.lower + 1)
        self._go_on(self._aimed, work)

    def _go_on(self, search: Search, work: int) -> None:
        search.tighten(self.upper())
        try:
            search.advance(work)
        finally:
            self.lower = max(self.lower, search.lower)
            self.offer(search.best())
