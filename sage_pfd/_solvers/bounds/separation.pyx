"""The search for inequalities that a fractional deletion set violates."""

from libc.stdint cimport uint64_t
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.dice cimport shuffle, uniform
from sage_pfd._ground.multigraph cimport FREE, Arc, Multigraph
from sage_pfd._minors.recogniser cimport Recogniser
from sage_pfd._solvers.witnesses cimport WitnessFinder

cdef double LEAST_VIOLATION = 0.02


cdef class Separator:
    """
    Finds cuts ``(vertices, count)``: every deletion set has ``count`` of these free vertices.

    A witness gives a count of one. A clique gives its order less ``free_clique``.
    """

    cdef Multigraph graph
    cdef Clock clock
    cdef WitnessFinder finder
    cdef int free_clique
    cdef uint64_t dice

    def __init__(
        self, traits, Recogniser recogniser not None, Multigraph graph not None, int free_clique,
        uint64_t seed,
    ):
        self.graph = graph
        self.clock = recogniser.clock
        self.finder = WitnessFinder(traits, recogniser)
        self.free_clique = free_clique
        self.dice = seed

    cdef tuple free_part(self, vector[int]& vertices):
        cdef int v
        return tuple(sorted([v for v in vertices if self.graph.state[v] == FREE]))

    def witness_cuts(self, vector[double] value, long long work):
        """Return violated cuts of witnesses: at least one, if ``value`` is integral and has any."""
        cdef WitnessFinder finder = self.finder
        cdef long long stop = self.clock.work + work
        cdef vector[int] roots
        cdef vector[char] served = vector[char](self.graph.n)
        cdef int root, v
        cdef double total, step = 0.01 / (self.graph.n + 100)
        cuts = {}
        finder.attach(self.graph)
        for v in range(self.graph.n):
            finder.weight[v] = max(value[v], 0.0) + step * (
                1 + uniform(&self.dice) if self.graph.state[v] == FREE else 0.01
            )
            finder.usable[v] &= value[v] < 1 - LEAST_VIOLATION
            if finder.usable[v]:
                roots.push_back(v)
        shuffle(&self.dice, roots)
        for root in roots:
            if served[root]:
                continue
            if cuts and self.clock.work > stop:
                break
            if not finder.light_near(root, 1):
                for v in finder.ball:
                    served[v] |= value[v] < 1e-6
                continue
            finder.minimise()
            total = 0
            for v in finder.witness:
                total += value[v]
            if total < 1 - LEAST_VIOLATION:
                cuts[self.free_part(finder.witness)] = 1
                for v in finder.witness:
                    served[v] = True
                    # Later cuts of this round then tend to lie elsewhere.
                    finder.weight[v] += step
            elif self.clock.work > stop:
                break
        return list(cuts.items())

    def clique_cuts(self, vector[double] value):
        """Return violated cuts of cliques, each grown greedily from one vertex."""
        cdef Multigraph graph = self.graph
        cdef vector[pair[double, int]] neighbours
        cdef vector[int] clique, met = vector[int](graph.n)
        cdef pair[double, int] neighbour
        cdef double staying
        cdef int root, v
        cdef Arc arc
        cuts = {}
        for root in range(graph.n):
            if value[root] > 1 - LEAST_VIOLATION or graph.degree[root] < self.free_clique:
                continue
            neighbours.assign(1, pair[double, int](-1, root))
            for arc in graph.arcs[root]:
                neighbours.push_back(
                    pair[double, int](value[arc.to] + 0.05 * uniform(&self.dice), arc.to)
                )
            sort(neighbours.begin(), neighbours.end())
            clique.clear()
            staying = 0
            for neighbour in neighbours:
                if met[neighbour.second] == <int>clique.size():
                    clique.push_back(neighbour.second)
                    staying += 1 - value[neighbour.second]
                    for arc in graph.arcs[neighbour.second]:
                        met[arc.to] += 1
            for v in clique:
                self.clock.spend(4 * graph.arcs[v].size() + 20)
                for arc in graph.arcs[v]:
                    met[arc.to] = 0
            if staying > self.free_clique + LEAST_VIOLATION:
                cuts[self.free_part(clique)] = clique.size() - self.free_clique
        return list(cuts.items())
