from libcpp.vector cimport vector

from sage_pfd._ground.multigraph cimport Multigraph
from sage_pfd._minors.models.pattern cimport Pattern


cdef int trim_model(Pattern pattern, Multigraph host, vector[int]& label) except -1
