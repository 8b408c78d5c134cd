from libcpp.vector cimport vector

from sage_pfd._ground.multigraph cimport Multigraph
from sage_pfd._solvers.bounds.bound cimport Bound
from sage_pfd._solvers.linear.cuts cimport CutPool
from sage_pfd._solvers.linear.simplex cimport Simplex
from sage_pfd._solvers.linear.tableau cimport Tableau
from sage_pfd._solvers.reductions.reducer cimport Reducer


cdef struct Gain:
    double total
    int count


cdef class Relaxation(Bound):
    cdef Reducer reducer
    cdef Simplex simplex
    cdef CutPool pool
    cdef Tableau tableau, trial
    cdef list separators, saved
    cdef int depth, rounds
    cdef long long saved_cells
    cdef bint unfinished, solving
    cdef double progress
    cdef readonly double objective
    cdef vector[Gain] gains
    cdef vector[int] waits, lefts

    cpdef int attach(self, Multigraph graph, Reducer reducer) except -1
    cdef int push(self) except -1
    cdef int pop(self) except -1
    cdef int choose(self, Multigraph graph, vector[int]& vertices, int budget) except -2
    cdef int _fix_decided(self, Multigraph graph) except -1
    cdef int _cut(self, Multigraph graph) except -1
    cdef int _round_off(self, Multigraph graph, vector[int]& vertices, int bound) except -1
    cdef double _probe(self, int v, int value, double cutoff) except -1
