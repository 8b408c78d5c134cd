from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.elimination cimport EliminationOrder
from sage_pfd._ground.multigraph cimport Multigraph
from sage_pfd._minors.models.pattern cimport Pattern


cdef enum:
    MAX_WIDTH = 7  # a bag has eight slots

cdef struct Partial:
    uint64_t slots  # a byte for each vertex of the bag: its branch set, and its piece of that set
    uint64_t edges  # the edges of the pattern that are there, parallel ones in unary
    uint32_t closed  # the branch sets that are complete
    int origin

cdef struct Origin:
    int vertex, label  # -1 at a join
    int left, right


cdef class BagSearch:
    cdef Pattern pattern
    cdef Clock clock
    cdef readonly bint fits
    cdef vector[uint64_t] field, incident, wide_fields
    cdef long long stop
    cdef bint tracing
    cdef vector[Origin] origins
    cdef vector[Partial] joined

    cdef int run(
        self, Multigraph host, EliminationOrder bags, vector[int]& label, long long work
    ) except -1
    cdef int _sweep(self, Multigraph host, EliminationOrder bags, int* origin) except -1
    cdef uint64_t _with_edges(self, uint64_t edges, int p, int q, int count) noexcept
    cdef int _edge_table(self, int slot, int count, vector[Partial]& table) except -1
    cdef int _join(self, vector[Partial]& left, vector[Partial]& right) except -1
    cdef int _combine(self, Partial a, Partial b) except -1
    cdef int _forget(self, int v, vector[Partial]& table) except -1
    cdef int _prune(self, vector[Partial]& table) except -1
