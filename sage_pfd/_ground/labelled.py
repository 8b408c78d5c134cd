"""The caller's graph, copied once into integers."""

from array import array
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._ground.sage import Graph

__all__ = ["LabelledGraph", "Vertex", "is_graph", "sage_graph"]

Vertex = Hashable


def is_graph(candidate: object) -> bool:
    """Tell whether this is a graph of Sage or NetworkX, directed or not."""
    return isinstance(candidate, Graph) or any(
        kind.__module__ in ("sage.graphs.generic_graph", "networkx.classes.graph")
        for kind in type(candidate).__mro__
    )


def sage_graph(vertices: Iterable[Vertex], edges: Sequence[tuple[Vertex, Vertex]]) -> Graph:
    """Build a Sage graph that allows loops and parallel edges only if it has some."""
    graph = Graph(
        loops=any(u == v for u, v in edges),
        multiedges=len({frozenset(edge) for edge in edges}) < len(edges),
    )
    graph.add_vertices(vertices)
    graph.add_edges(edges)
    return graph


@dataclass(frozen=True)
class LabelledGraph:
    """A snapshot of a graph. Vertex ``i`` is ``labels[i]``, and ``ends`` lists the edges flat."""

    labels: Sequence[Vertex]
    ends: Sequence[int]
    positions: dict[Vertex, Any] | None = None

    @classmethod
    def of(cls, graph: Any, role: str = "the graph") -> "LabelledGraph":
        """Copy a graph of Sage or NetworkX. ``role`` names it in an error."""
        if not is_graph(graph):
            raise TypeError(
                f"{role} must be a Sage Graph or a NetworkX graph, not {type(graph).__name__}"
            )
        if graph.is_directed():
            raise TypeError(
                f"{role} is directed, and minors are defined for undirected graphs: "
                "pass its to_undirected()"
            )
        labels = list(graph)
        if isinstance(graph, Graph):
            edges = graph.edge_iterator(labels=False, sort_vertices=False)
            positions = graph.get_pos()
        else:
            edges, positions = graph.edges(), None
        number = dict(zip(labels, range(len(labels)), strict=True))
        ends = array("i", map(number.__getitem__, chain.from_iterable(edges)))
        return cls(labels, ends, dict(positions) if positions else None)

    def __len__(self) -> int:
        return len(self.labels)

    def edges(self) -> Iterator[tuple[int, int]]:
        """Yield each edge as a pair of numbers, parallel edges once each."""
        return zip(self.ends[::2], self.ends[1::2], strict=True)

    def compact(self, *caps: int) -> Multigraph:
        """Return the compact graph, with optional caps on parallel edges and on loops."""
        return Multigraph(len(self), self.ends, *caps)

    @cached_property
    def _number(self) -> dict[Vertex, int]:
        return {label: i for i, label in enumerate(self.labels)}

    def numbers(self, vertices: Iterable[Vertex]) -> list[int]:
        """Translate labels, and refuse one that is not in the graph."""
        if not isinstance(vertices, Iterable):
            raise TypeError(f"expected a collection of vertices, not {vertices!r}")
        found = []
        for vertex in vertices:
            try:
                found.append(self._number[vertex])
            except (KeyError, TypeError):
                raise ValueError(f"{vertex!r} is not a vertex of the graph") from None
        return found

    def to_sage(self) -> Graph:
        """Return a new Sage graph with the caller's labels."""
        graph = sage_graph(self.labels, [(self.labels[u], self.labels[v]) for u, v in self.edges()])
        if self.positions and all(label in self.positions for label in self.labels):
            graph.set_pos({label: self.positions[label] for label in self.labels})
        return graph
