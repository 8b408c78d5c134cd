"""The degree bound."""

from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.multigraph cimport FREE, Multigraph
from sage_pfd._solvers.bounds.bound cimport Bound


cdef class DegreeBound(Bound):
    """
    The degrees of a deletion set must pay for the edges beyond the family's density.

    Deleting a vertex lowers that excess by at most its *gain*: the weight of its edges, less the
    share of one vertex. A vertex must go if the best gains without it fall short, and must stay if
    the best gains with it do.
    """

    cdef int per_vertex, slack, from_order, edge, parallel, loop
    cdef vector[int] gains, histogram

    def __init__(self, density, Clock clock not None):
        self.clock = clock
        self.per_vertex = density.per_vertex
        self.slack = density.slack
        self.from_order = density.from_order
        self.edge = density.edge
        self.parallel = density.parallel
        self.loop = density.loop

    cdef int compute(self, Multigraph graph, vector[int]& vertices, int budget) except -1:
        cdef int i, v, simple, gain, top = 0, order = vertices.size()
        cdef long long excess = 0
        self.clock.spend(2 * order + 20)
        self.to_take.clear()
        self.to_keep.clear()
        self.gains.resize(order)
        for i in range(order):
            v = vertices[i]
            simple = graph.arcs[v].size()
            gain = self.edge * simple + self.loop * graph.loops[v]
            gain += self.parallel * (graph.degree[v] - 2 * graph.loops[v] - simple)
            excess += gain + self.loop * graph.loops[v]
            self.gains[i] = gain - self.per_vertex
            if graph.state[v] == FREE:
                top = max(top, self.gains[i])
        excess = excess // 2 - <long long>self.per_vertex * order
        if order - budget >= self.from_order:
            excess += self.slack
        if excess <= 0:
            return 0

        self.histogram.assign(top + 1, 0)
        for i in range(order):
            if self.gains[i] > 0 and graph.state[vertices[i]] == FREE:
                self.histogram[self.gains[i]] += 1
        # Spend the whole budget on the best gains, and note when the excess is paid.
        cdef int count, spent = 0, needed = -1, last_in = 0, first_out = 0
        for gain in range(top, 0, -1):
            count = min(self.histogram[gain], budget - spent)
            if needed < 0 and <long long>count * gain >= excess:
                needed = spent + (excess + gain - 1) // gain
            excess -= <long long>count * gain
            spent += count
            if count and spent == budget:
                last_in = gain
            if count < self.histogram[gain]:
                first_out = gain
                break
        if needed < 0:
            return budget + 1
        if last_in + self.per_vertex + excess > 0 or top - first_out + excess > 0:
            for i in range(order):
                if graph.state[vertices[i]] != FREE:
                    continue
                if self.gains[i] < last_in + excess:
                    self.to_keep.push_back(vertices[i])
                elif self.gains[i] - first_out + excess > 0:
                    self.to_take.push_back(vertices[i])
        return needed
