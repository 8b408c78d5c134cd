"""Graphs whose file declares each vertex by an identifier, as GraphML and GML do."""

from sage_pfd._io.labels import label_declared
from sage_pfd._io.listing import UNDIRECTED, Listing
from sage_pfd._io.notices import excerpt
from sage_pfd._io.options import Options
from sage_pfd._io.source import Source

__all__ = ["Declarations"]


class Declarations:
    """Collects graphs, nodes and edges. An edge may come before its ends."""

    def __init__(self, source: Source, options: Options) -> None:
        self._source, self._options = source, options
        self._listing = Listing(source)
        self._graphs = 0
        self._number: dict[str, int] = {}
        self._declared_on: dict[str, int] = {}
        self._labels: dict[str, str] = {}

    def graph(self, line: int) -> None:
        """Take note that a graph opens."""
        self._graphs += 1
        if self._graphs > 1:
            raise self._source.error(line, "a second or nested graph, where one is expected")

    def directed(self, line: int) -> None:
        """Take note that the graph or an edge is directed."""
        if not self._options.ignore_directions:
            raise self._source.error(line, "the graph is directed", UNDIRECTED)

    def node(self, line: int, identifier: str | None, label: str | None = None) -> None:
        """Declare a vertex."""
        if identifier is None:
            raise self._source.error(line, "a node has no id")
        if identifier in self._declared_on:
            cause = f"the node {excerpt(identifier)} is already on line"
            raise self._source.error(line, f"{cause} {self._declared_on[identifier]}")
        self._declared_on[identifier] = line
        self._number.setdefault(identifier, len(self._number))
        if label is not None:
            self._labels[identifier] = label

    def edge(self, line: int, tail: str | None, head: str | None) -> None:
        """List an edge."""
        if tail is None or head is None:
            raise self._source.error(line, "an edge lacks its source or its target")
        number = self._number
        u = number.setdefault(tail, len(number))
        self._listing.add(line, u, number.setdefault(head, len(number)))

    def to_listing(self, repeated_edges: str | None) -> Listing:
        """Name the vertices by their labels if those tell all apart, or else by identifier."""
        listing = self._listing
        if not self._graphs:
            raise self._source.error(None, "the file holds no graph")
        for identifier, v in self._number.items():
            if identifier not in self._declared_on:
                line = listing.lines[listing.ends.index(v) // 2]
                raise self._source.error(line, f"no node has the id {excerpt(identifier)}")
        labels = self._labels if len(set(self._labels.values())) == len(self._number) else {}
        names = {labels.get(key, key): self._declared_on[key] for key in self._number}
        listing.vertices = label_declared(self._source, names, self._options.labels)
        listing.repeated_edges = repeated_edges
        return listing
