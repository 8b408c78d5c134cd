"""What the solvers ask of a family: does this subgraph have a forbidden minor, and where?"""

from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.multigraph cimport Arc, Multigraph


cdef class Recogniser:
    """
    The test for the minors of one family.

    A *witness* is a set of vertices whose induced subgraph has a minor in the family.
    """

    def __init__(self, Clock clock not None):
        self.clock = clock

    cdef int narrow(self, Multigraph graph, vector[int]& vertices) except -1:
        """Tell whether ``vertices`` is a witness. If so, shrink it to a fairly small one."""
        raise NotImplementedError

    cdef int mark_inside(self, Multigraph graph, vector[int]& vertices) except -1:
        cdef int v
        self.inside.reset(graph.n)
        for v in vertices:
            self.inside.add(v)
        return self.clock.spend(vertices.size())

    def witness(self, Multigraph graph not None, without=()):
        """Return a witness that avoids the vertices ``without``, or ``None`` if there is none."""
        cdef vector[int] present, vertices
        cdef vector[char] excluded = vector[char](graph.n)
        cdef int v
        for v in without:
            excluded[v] = True
        graph.list_vertices(present)
        for v in present:
            if not excluded[v]:
                vertices.push_back(v)
        if self.narrow(graph, vertices):
            return vertices
        return None


cdef class EdgeRecogniser(Recogniser):
    """Finds an edge that is no loop."""

    cdef int narrow(self, Multigraph graph, vector[int]& vertices) except -1:
        cdef int v
        cdef Arc arc
        self.mark_inside(graph, vertices)
        for v in vertices:
            self.clock.spend(graph.arcs[v].size())
            for arc in graph.arcs[v]:
                if self.inside.has(arc.to):
                    vertices.assign(1, v)
                    vertices.push_back(arc.to)
                    return True
        return False
