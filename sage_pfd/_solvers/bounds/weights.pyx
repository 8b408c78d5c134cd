"""The weights of the edges under a density."""

cimport cython
from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.multigraph cimport Arc, Multigraph

cdef enum:
    SHARE = 840  # the weight that a vertex can carry, where weights go by girth
    LONGEST_LOOK = 400


@cython.final
cdef class EdgeWeights:
    r"""
    Weighs the edges so that those of a free subgraph weigh at most ``per_vertex * n - slack``.

    With ``by_girth``, an edge whose shortest cycle has length `g` weighs `1 - 1 / e(g)` of the
    share of a vertex, for the ear lengths `e` of the density. An ear of `p` edges then weighs at
    most as much as its `p - 1` inner vertices carry, and a free block is taken apart ear by ear,
    down to one edge or, in a cactus, to one vertex.
    """

    def __init__(self, density, Clock clock not None, bint by_girth=False):
        self.clock = clock
        self.per_vertex = SHARE if by_girth else density.per_vertex
        self.from_order = density.from_order
        self.edge = density.edge
        self.parallel = density.parallel
        self.loop = density.loop
        self.plain_slack = density.slack
        if by_girth:
            self.by_girth = [SHARE * (ear - 1) // ear for ear in density.ears]

    cdef int slack(self, int heaviest) noexcept:
        """Return the slack of a subgraph whose heaviest edge has this weight."""
        if self.by_girth.empty():
            return self.plain_slack
        return SHARE if self.from_order == 1 else 2 * SHARE - heaviest

    cdef int compute(self, Multigraph graph, vector[int]& vertices) except -1:
        """Weigh the edges of a union of components."""
        cdef int v, at, weight, size = 0
        cdef Arc arc
        self.start.resize(graph.n)
        for v in vertices:
            self.start[v] = size
            size += graph.arcs[v].size()
        self.of.assign(size, 0)
        self.clock.spend(size)
        for v in vertices:
            if not self.by_girth.empty():
                self._girths(graph, v)
            for at in range(<int>graph.arcs[v].size()):
                arc = graph.arcs[v][at]
                if self.by_girth.empty():
                    weight = self.edge + self.parallel * (arc.count - 1)
                elif self.parallel and arc.count > 1:
                    weight = arc.count * self.by_girth[2]
                else:
                    weight = self.by_girth[min(self.girth[at], <int>self.by_girth.size() - 1)]
                weight = max(weight, self.of[self.start[v] + at])
                self.of[self.start[v] + at] = self.of[self.start[arc.to] + arc.twin] = weight
        return 0

    cdef int _girths(self, Multigraph graph, int root) except -1:
        """
        Bound from below the shortest cycle through each edge at ``root``.

        A breadth-first search has a branch for each, and such a cycle must leave its branch.
        """
        cdef int at, v, length, longest = 0, work = 0, head = 0, open_count = graph.arcs[root].size()
        cdef int unseen = self.by_girth.size()
        cdef Arc arc
        self.girth.assign(open_count, 0)
        self.depth.resize(graph.n)
        self.branch.resize(graph.n)
        self.reached.reset(graph.n)
        self.queue.clear()
        for at in range(open_count):
            v = graph.arcs[root][at].to
            self.reached.add(v)
            self.depth[v], self.branch[v] = 1, at
            self.queue.push_back(v)
        while head < <int>self.queue.size():
            v = self.queue[head]
            work += graph.arcs[v].size()
            # Every edge that is still to be seen has both ends at this depth or below.
            length = 2 * self.depth[v] + 1
            if work > LONGEST_LOOK or length >= unseen or (not open_count and length >= longest):
                unseen = length
                break
            for arc in graph.arcs[v]:
                if arc.to == root:
                    continue
                if not self.reached.has(arc.to):
                    self.reached.add(arc.to)
                    self.depth[arc.to], self.branch[arc.to] = self.depth[v] + 1, self.branch[v]
                    self.queue.push_back(arc.to)
                elif self.branch[arc.to] != self.branch[v]:
                    length = self.depth[v] + self.depth[arc.to] + 1
                    longest = max(longest, length)
                    for at in (self.branch[v], self.branch[arc.to]):
                        open_count -= not self.girth[at]
                        if not self.girth[at] or length < self.girth[at]:
                            self.girth[at] = length
            head += 1
        for at in range(<int>self.girth.size()):
            self.girth[at] = min(self.girth[at] or unseen, unseen)
        return self.clock.spend(min(work, LONGEST_LOOK) + 2 * self.girth.size())
