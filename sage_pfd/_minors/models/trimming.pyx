"""Cut a model down to the vertices that it needs."""

from libcpp.vector cimport vector

from sage_pfd._ground.multigraph cimport Arc, Multigraph
from sage_pfd._minors.models.pattern cimport Pattern


cdef int trim_model(Pattern pattern, Multigraph host, vector[int]& label) except -1:
    """
    Keep of each branch set a subtree that reaches one host edge for each edge of the pattern.

    ``label`` gives each vertex its branch set, or -1. The trees are breadth-first, and the edges
    nearest to their roots are chosen.
    """
    cdef Multigraph missing = pattern.graph.copy()
    cdef vector[int] queue, parent = vector[int](host.n, -2), children = vector[int](host.n)
    cdef vector[char] ends = vector[char](host.n), done = vector[char](host.n)
    cdef int root, v, p, wanted, count, i
    cdef size_t head = 0
    cdef Arc arc
    for root in range(host.n):
        p = label[root]
        if p < 0 or parent[root] != -2:
            continue
        parent[root] = -1
        queue.push_back(root)
        ends[root] |= not pattern.graph.degree[p]
        while head < queue.size():
            v = queue[head]
            head += 1
            done[v] = True
            if host.loops[v] and missing.loops[p]:
                missing.set_multiplicity(p, p, max(missing.loops[p] - host.loops[v], 0))
                ends[v] = True
            for arc in host.arcs[v]:
                if label[arc.to] < 0 or done[arc.to]:
                    continue
                count = arc.count
                if label[arc.to] == p and parent[arc.to] == -2:
                    parent[arc.to] = v
                    queue.push_back(arc.to)
                    count -= 1
                wanted = missing.multiplicity(p, label[arc.to])
                if wanted and count:
                    missing.set_multiplicity(p, label[arc.to], max(wanted - count, 0))
                    ends[v] = ends[arc.to] = True
    for i in range(<int>queue.size() - 1, -1, -1):
        v = queue[i]
        if not ends[v] and not children[v]:
            label[v] = -1
        elif parent[v] >= 0:
            children[parent[v]] += 1
    for v in queue:
        if children[v] == 1 and not ends[v] and (parent[v] < 0 or label[parent[v]] < 0):
            label[v] = -1
    return 0
