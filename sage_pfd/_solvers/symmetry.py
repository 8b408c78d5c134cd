"""
Orbits, for orbital branching.

If some vertex of an orbit is in a minimum set, then any given vertex of it is in one. So a search
may delete that vertex or else keep the whole orbit.

REFERENCES:

- J. Ostrowski, J. Linderoth, F. Rossi and S. Smriglio, *Orbital branching*, Mathematical
  Programming 126 (2011)
"""

from collections import defaultdict

from sage_pfd._ground.clock import Clock
from sage_pfd._ground.connectivity import components
from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._ground.sage import Graph, search_tree

__all__ = ["orbits"]

# Sage's search cannot be stopped at a deadline, so it gets small graphs only.
_LARGEST_ORDER = 400


def orbits(graph: Multigraph, clock: Clock) -> dict[int, list[int]]:
    """Map each free vertex that an automorphism moves to its orbit. Kept vertices stay kept."""
    vertices, edges = graph.vertices(), graph.edges()
    if len(vertices) + sum(count > 1 for _, _, count in edges) > _LARGEST_ORDER:
        return {}
    number = {v: i for i, v in enumerate(vertices)}
    colours = defaultdict(list)
    for v in vertices:
        colours[graph.is_kept(v), graph.multiplicity(v, v)].append(number[v])
    order, simple_edges = len(vertices), []
    for u, v, count in edges:
        if u == v:
            continue
        simple_edges.append((number[u], number[v]))
        if count > 1:
            simple_edges += [(number[u], order), (number[v], order)]
            colours[False, -count].append(order)
            order += 1
    clock.charge(100_000 + 500 * len(simple_edges) + 50 * order * order)
    simple = Graph(order)
    simple.add_edges(simple_edges)
    links = Multigraph(order)
    for images in search_tree(simple, list(colours.values()), lab=False):
        for v, image in enumerate(images):
            links.add_edges(v, image, 1)
    found = (part for part in components(links) if len(part) > 1 and part[0] < len(vertices))
    moved = [sorted(vertices[i] for i in part) for part in found]
    return {v: orbit for orbit in moved for v in orbit if not graph.is_kept(v)}
