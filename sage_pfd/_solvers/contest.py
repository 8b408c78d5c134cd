"""The methods take turns on one part of the graph, and share their bounds."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._solvers.heuristics.annealing import Annealer
from sage_pfd._solvers.search import Search
from sage_pfd._solvers.toolkit import Toolkit
from sage_pfd._solvers.tune import P

__all__ = ["Contest"]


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
        self.methods = methods
        self.best = list(best)
        self.lower = 0
        self.enough = 0
        self.cutoff = len(best)
        self.searches: dict[str, Search] = {}
        self.spent: Counter[str] = Counter()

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
        self.advance(min(shares, key=lambda method: self.spent[method] / shares[method]), work)

    def advance(self, method: str, work: int) -> None:
        """Let one method go on."""
        clock = self.toolkit.clock
        start = clock.work
        if method == "annealing":
            self._anneal(work)
        else:
            self._search(method, work)
        self.spent[method] += clock.work - start + 1

    def shares(self) -> dict[str, float]:
        shares = {"annealing": P("anneal", 0.4), "search": 1, "lp": 1}
        return {method: share for method, share in shares.items() if method in self.methods}

    def _anneal(self, work: int) -> None:
        annealer = self.annealer
        try:
            annealer.advance(work, max(self.lower, self.enough))
        finally:
            self.offer(annealer.best())

    def _search(self, method: str, work: int) -> None:
        if method not in self.searches:
            self.searches[method] = Search(self.toolkit, linear=method == "lp")
            self.searches[method].start(self.graph, len(self.best))
        search = self.searches[method]
        search.tighten(min(len(self.best), self.cutoff))
        try:
            search.advance(work)
        finally:
            self.lower = max(self.lower, search.lower)
            self.offer(search.best())
