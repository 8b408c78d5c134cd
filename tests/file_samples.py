"""Helpers for the tests of the readers."""

from collections import Counter


def edge_counts(edges):
    """Count each edge of a graph or a list, whichever way round its ends are."""
    if hasattr(edges, "edge_iterator"):
        edges = edges.edge_iterator(labels=False)
    return Counter(frozenset(edge) for edge in edges)
