"""The canonical form of a boundaried graph, by Sage."""

from collections.abc import Iterable, Sequence

from sage_pfd._ground.labelled import sage_graph

__all__ = ["Edge", "Edges", "canonical_edges", "renamed"]

Edge = tuple[int, int]
Edges = tuple[Edge, ...]


def renamed(edges: Iterable[Edge], name: Sequence[int] | dict[int, int]) -> Edges:
    """Rename the ends of the edges, and sort them."""
    return tuple(sorted((min(name[u], name[v]), max(name[u], name[v])) for u, v in edges))


def canonical_edges(boundary: Sequence[int], inner: Sequence[int], edges: Sequence[Edge]) -> Edges:
    """Rename the boundary to ``0, 1, ...``, and the inner vertices canonically after it."""
    if len(inner) > 1:
        vertices = [*boundary, *inner]
        # A vertex for each edge makes the graph simple.
        middles = list(range(max(vertices) + 1, max(vertices) + 1 + len(edges)))
        incidences = [(m, v) for m, edge in zip(middles, edges, strict=True) for v in set(edge)]
        cells = [cell for cell in (*([v] for v in boundary), list(inner), middles) if cell]
        _, label = sage_graph(vertices, incidences).canonical_label(
            partition=cells, algorithm="sage", certificate=True
        )
        inner = sorted(inner, key=label.__getitem__)
    return renamed(edges, {v: i for i, v in enumerate((*boundary, *inner))})
