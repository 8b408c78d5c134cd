"""The methods take turns on one part of the graph, and share their bounds."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._solvers.heuristics.greedy import greedy_set
from sage_pfd._solvers.search import Search
from sage_pfd._solvers.toolkit import Toolkit

__all__ = ["Contest"]
import os, json
OPT = json.loads(os.environ.get("OPT", "{}"))


class Contest:
    """The best set and the lower bound for one part, and the methods that work on them."""

    def __init__(self, toolkit: Toolkit, graph: Multigraph, best: Sequence[int], methods: Collection[str]) -> None:
        self.toolkit = toolkit
        self.graph = graph
        self.methods = methods
        self.best = list(best)
        self.lower = 0
        self.cutoff = graph.n + 1
        self.enough = 0
        self.statistics: Counter[str] = Counter()
        self._search = Search(toolkit)
        self._search.start(graph, len(best))
        self._annealer = toolkit.annealer(graph, best)

    def upper(self) -> int:
        return min(len(self.best), self.cutoff)

    def offer(self, vertices: Sequence[int]) -> None:
        if len(vertices) < len(self.best):
            self.best = list(vertices)

    def prove(self, lower: int) -> None:
        self.lower = max(self.lower, lower)

    def is_open(self) -> bool:
        return self.lower < self.upper() and len(self.best) > self.enough

    def anneal(self, work: int) -> None:
        if self.is_open():
            try:
                self._annealer.advance(work, max(self.lower, self.enough))
            finally:
                self.offer(self._annealer.best())

    def search(self, work: int) -> None:
        search, clock = self._search, self.toolkit.clock
        stop = clock.work + work
        while self.is_open() and clock.work < stop:
            search.tighten(self.upper())
            try:
                search.advance(stop - clock.work)
            finally:
                self.prove(search.lower)
                self.statistics["search nodes"] = search.nodes
                if (found := search.best()) is not None:
                    self.offer(found)

    def turn(self, work: int) -> bool:
        self.anneal(int(work * OPT.get("anneal", 0.5)))
        if "search" in self.methods:
            self.search(work)
        return self.is_open()

    def finish(self) -> None:
        if "lp" in self.methods and self.is_open():
            from sage_pfd._solvers.program import Program

            program = Program(self.toolkit, self, self.turn)
            try:
                program.solve()
            finally:
                self.statistics["program nodes"] = program.nodes
            assert not self.is_open()
        while self.turn(10**6):
            pass
