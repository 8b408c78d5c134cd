"""Sage's planarity test, on a compact graph."""

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._ground.sage import Graph, optional_part

__all__ = ["kuratowski_vertices"]


def kuratowski_vertices(graph: Multigraph) -> list[int]:
    """Return the vertices of a subdivision of K5 or K3,3. There are none in a planar graph."""
    simple = Graph([(u, v) for u, v, _ in graph.edges() if u != v], format="list_of_edges")
    if simple.size() < 9:
        return []
    with optional_part("the planarity test", "passagemath-planarity"):
        is_planar, obstruction = simple.is_planar(kuratowski=True)
    return [] if is_planar else sorted(int(v) for v in obstruction if obstruction.degree(v))
