"""The members of a family, up to isomorphism."""

from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from sage_pfd._ground.canonical import Edge, canonical_edges
from sage_pfd._ground.clock import Clock
from sage_pfd._ground.labelled import sage_graph
from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._ground.sage import Graph, graphs
from sage_pfd._minors.models.pattern import Pattern
from sage_pfd._minors.models.search import ModelSearch

__all__ = ["Member", "complete", "complete_bipartite", "cycle", "known_members", "theta"]


class Member(NamedTuple):
    """A multigraph in canonical form. A minor sorts before its host."""

    order: int
    size: int
    edges: tuple[Edge, ...]

    @classmethod
    def of(cls, order: int, edges: Iterable[Edge]) -> "Member":
        """Return the canonical form of a multigraph on ``0, ..., order - 1``."""
        named = canonical_edges((), range(order), list(edges))
        return cls(order, len(named), named)

    @classmethod
    def of_sage(cls, graph: Graph) -> "Member":
        """Return the canonical form of a Sage graph."""
        number = {v: i for i, v in enumerate(graph)}
        edges = graph.edge_iterator(labels=False)
        return cls.of(len(number), [(number[u], number[v]) for u, v in edges])

    def compact(self) -> Multigraph:
        """Return a new compact graph."""
        return Multigraph(self.order, [v for edge in self.edges for v in edge])

    def pattern(self) -> Pattern:
        """Return the member, prepared for the search for models."""
        return _pattern(self)

    def to_sage(self) -> Graph:
        """Return an immutable Sage graph."""
        return sage_graph(range(self.order), self.edges).copy(immutable=True)

    def is_minor_of(self, host: "Member") -> bool:
        """Tell whether ``host`` has this graph as a minor."""
        return ModelSearch(self.pattern(), Clock()).model(host.compact()) is not None

    def __str__(self) -> str:
        parts = sage_graph(range(self.order), self.edges).connected_components_subgraphs()
        members = sorted(map(Member.of_sage, parts), reverse=True)
        counts = {member: members.count(member) for member in members}
        return " + ".join(
            f"{count}*{_name(member)}" if count > 1 else _name(member)
            for member, count in counts.items()
        )


@lru_cache(maxsize=256)
def _pattern(member: Member) -> Pattern:
    return Pattern(member.compact())


def complete(order: int) -> Member:
    """Return a complete graph."""
    return Member.of(order, combinations(range(order), 2))


def complete_bipartite(left: int, right: int) -> Member:
    """Return a complete bipartite graph."""
    return Member.of(left + right, [(u, left + v) for u in range(left) for v in range(right)])


def cycle(order: int) -> Member:
    """Return a cycle."""
    return Member.of(order, [(v, (v + 1) % order) for v in range(order)])


def theta(count: int) -> Member:
    """Return two vertices joined by ``count`` edges."""
    return Member(2, count, ((0, 1),) * count)


@cache
def known_members() -> dict[str, Member]:
    """Return the small graphs that have a name of their own."""
    return {
        "loop": Member(1, 1, ((0, 0),)),
        "double loop": Member(1, 2, ((0, 0), (0, 0))),
        "diamond": Member.of_sage(graphs.DiamondGraph()),
        "butterfly": Member.of_sage(graphs.ButterflyGraph()),
        "bull": Member.of_sage(graphs.BullGraph()),
        "claw": complete_bipartite(1, 3),
        "subdivided claw": Member.of(7, [(0, 1), (1, 2), (0, 3), (3, 4), (0, 5), (5, 6)]),
        "octahedron": Member.of_sage(graphs.OctahedralGraph()),
        "Wagner graph": Member.of_sage(graphs.WagnerGraph()),
        "pentagonal prism": Member.of_sage(graphs.CircularLadderGraph(5)),
        "Petersen graph": Member.of_sage(graphs.PetersenGraph()),
    }


def _name(member: Member) -> str:
    """Name a connected graph, or else write it in a form that ``Graph`` reads."""
    order, size, _ = member
    for name, known in known_members().items():
        if member == known:
            return name
    if size > 1 and member == theta(size):
        return f"theta{size}"
    graph = sage_graph(range(order), member.edges)
    if graph.allows_loops() or graph.allows_multiple_edges():
        return f"Graph({graph.sparse6_string()!r})"
    if 2 * size == order * (order - 1):
        return f"K{order}"
    if max(graph.degree()) == 2:
        return f"C{order}" if size == order else f"P{order}"
    left = int(min(graph.degree()))
    if size == left * (order - left) and member == complete_bipartite(left, order - left):
        return f"K{left},{order - left}"
    if size == 2 * (order - 1) and member == Member.of_sage(graphs.WheelGraph(order)):
        return f"wheel with {order - 1} spokes"
    return f"Graph({graph.graph6_string()!r})"
