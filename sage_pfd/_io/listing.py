"""The edges that a file lists, and what it means when it lists one twice."""

from collections.abc import Sequence
from dataclasses import dataclass

from sage_pfd._ground.labelled import Vertex, sage_graph
from sage_pfd._ground.sage import Graph
from sage_pfd._io.notices import Choice
from sage_pfd._io.source import Source

__all__ = ["Listing"]

Edge = tuple[Vertex, Vertex]

_MERGE = Choice("repeated_edges", "merge", "to read one edge")
_KEEP = Choice("repeated_edges", "keep", "to read parallel edges, which form a cycle")


@dataclass(frozen=True)
class Listing:
    """A graph as its file lists it. ``edges[i]`` stands on line ``lines[i]``."""

    source: Source
    vertices: Sequence[Vertex]
    edges: Sequence[Edge]
    lines: Sequence[int]

    def to_graph(self, repeated_edges: str | None) -> Graph:
        """Build the graph. Unless told how to read repeats, refuse those that are ambiguous."""
        if repeated_edges == "keep":
            return sage_graph(self.vertices, self.edges)
        distinct, repeat = self._without_repeats()
        if repeat is not None and repeated_edges is None:
            self._report(repeat)
        return sage_graph(self.vertices, distinct)

    def _without_repeats(self) -> tuple[list[Edge], int | None]:
        """Return each edge once, and the place of the first repeat."""
        distinct: dict[Edge, None] = {}
        repeat = None
        for place, (u, v) in enumerate(self.edges):
            if (u, v) not in distinct and (v, u) not in distinct:
                distinct[u, v] = None
            elif repeat is None:
                repeat = place
        return list(distinct), repeat

    def _report(self, repeat: int) -> None:
        arcs = set(self.edges)
        if len(arcs) == len(self.edges) and all((v, u) in arcs for u, v in arcs):
            cause = "every edge is listed in both directions, and each pair was read as one edge"
            self.source.warn(None, cause, _MERGE._replace(purpose="to confirm that"), _KEEP)
            return
        u, v = self.edges[repeat]
        first = next(i for i, edge in enumerate(self.edges) if edge in ((u, v), (v, u)))
        cause = f"the edge between {u!r} and {v!r} is already on line {self.lines[first]}"
        raise self.source.error(self.lines[repeat], cause, _MERGE, _KEEP)
