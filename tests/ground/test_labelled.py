import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from samples import multigraphs

from sage_pfd._ground.labelled import LabelledGraph, sage_graph
from sage_pfd._ground.sage import Graph, Integer

MIXED = [2, Integer(10), "10", "a", (1, "x"), ("x", 1), frozenset("ab"), Fraction(1, 2)]


def counts(edges):
    return Counter(frozenset(edge[:2]) for edge in edges)


@given(multigraphs())
def test_the_copy_does_not_depend_on_how_the_graph_was_built(graph):
    order, pairs = graph
    edges = [(MIXED[u], MIXED[v]) for u, v in pairs]
    rng = random.Random(len(edges))
    built = [Graph(loops=True, multiedges=True), nx.MultiGraph()]
    built[0].add_vertices(rng.sample(MIXED[:order], order))
    built[0].add_edges(rng.sample(edges, len(edges)))
    built[1].add_nodes_from(rng.sample(MIXED[:order], order))
    built[1].add_edges_from(reversed(edges))
    for G in [*built, sage_graph(MIXED[:order], edges)]:
        copy = LabelledGraph.of(G)
        assert copy.labels == MIXED[:order]
        assert list(copy.edges()) == sorted(tuple(sorted(pair)) for pair in pairs)
        assert counts(copy.to_sage().edge_iterator()) == counts(edges)


@pytest.mark.parametrize(
    ("edges", "loops", "multiedges"),
    [([(0, 1)], False, False), ([(0, 0)], True, False), ([(0, 1), (1, 0)], False, True)],
)
def test_a_graph_allows_only_what_it_has(edges, loops, multiedges):
    graph = sage_graph([5], edges)
    assert (graph.allows_loops(), graph.allows_multiple_edges()) == (loops, multiedges)
    graph.add_vertex(2)
    assert set(graph) == {5, 2, *edges[0]}
