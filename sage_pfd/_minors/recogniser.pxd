from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.marks cimport Marks
from sage_pfd._ground.multigraph cimport Multigraph


cdef class Recogniser:
    cdef readonly Clock clock
    # While set, a test that turns out expensive may answer "has a minor" without a proof.
    cdef bint hasty
    cdef Marks inside

    cdef int narrow(self, Multigraph graph, vector[int]& vertices) except -1
    cdef int mark_inside(self, Multigraph graph, vector[int]& vertices) except -1
