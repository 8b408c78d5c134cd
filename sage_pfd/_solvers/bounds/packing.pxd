from libcpp.vector cimport vector

from sage_pfd._solvers.bounds.bound cimport Bound
from sage_pfd._solvers.witnesses cimport WitnessFinder


cdef class PackingBound(Bound):
    cdef WitnessFinder finder
    cdef vector[int] order, packed
