cimport cython
from libc.stdint cimport uint64_t
from libcpp.string cimport string
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from sage_pfd._boundaried.automaton cimport Automaton
from sage_pfd._ground.clock cimport Clock


cdef struct Entry:
    int state
    int cost  # the inner vertices chosen, less the least such count in the table

cdef struct Origin:
    int left
    int right

# The result of an operation: a table, the constant taken out of it, and a way back for each entry.
cdef struct Outcome:
    int table
    int shift
    int origins

cdef struct Candidate:
    int state
    int chosen
    int cost
    int total  # with the boundary
    Origin origin


@cython.final
cdef class TableStore:
    cdef readonly Automaton automaton
    cdef Clock clock
    cdef bint monotone
    cdef long long stop
    cdef vector[Entry] entries
    cdef vector[int] starts
    cdef vector[Outcome] outcomes
    cdef vector[Origin] origins
    cdef unordered_map[string, int] by_entries
    cdef unordered_map[uint64_t, int] leaves, joins, forgets, aliases

    cdef vector[Candidate] candidates
    cdef vector[int] candidate_of
    cdef vector[vector[int]] by_chosen

    cdef int leaf(self, int slots, int count, int allowed, int forced) except -1
    cdef int join(self, int a, int at_a, int b, int at_b) except -1
    cdef int forget(self, int table) except -1
    cdef int alias(self, int table) except -1

    cdef int _begin(self) except -1
    cdef int _propose(self, int state, int cost, int left, int right) except -1
    cdef int _is_covered(self, Candidate candidate, vector[int]& masks) except -1
    cdef int _prune(self) except -1
    cdef int _finish(self) except -1
    cdef int _spend(self, long long units) except -1
