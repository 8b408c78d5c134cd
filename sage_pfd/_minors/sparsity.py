"""
How narrow and how sparse the graphs without a minor in a family are.

REFERENCES:

- D. Bienstock, N. Robertson, P. Seymour and R. Thomas, *Quickly excluding a forest* (1991)
- E. Birmelé, *Tree-width and circumference of graphs* (2003)
- H. Bodlaender, J. van Leeuwen, R. Tan and D. Thilikos, *On interval routing schemes and
  treewidth* (1997)
- W. Mader, *Homomorphiesätze für Graphen* (1968)
"""

from collections.abc import Iterator

from sage_pfd._minors.catalogue import Members, named_members
from sage_pfd._minors.members import Member, complete, complete_bipartite, cycle, theta
from sage_pfd._minors.traits import Density

__all__ = ["edge_density", "treewidth_bound"]

_TREEWIDTH_OBSTRUCTIONS = ("edgeless", "treewidth(1)", "series_parallel", "treewidth(3)")
_LARGEST_MADER_CLIQUE = 7


def _excludes(members: Members, host: Member) -> bool:
    return any(member.is_minor_of(host) for member in members)


def _published_bounds(member: Member) -> Iterator[int]:
    order = member.order
    if member.pattern().cycle_rank == 0 or member == cycle(order):
        yield order - 2
    if member == theta(member.size):  # a minor of K(2, size)
        yield 2 * member.size - 2
    if member.size == 2 * (order - 2) and member == complete_bipartite(2, order - 2):
        yield 2 * (order - 2) - 2


def treewidth_bound(members: Members) -> int | None:
    """
    Return a bound on the treewidth of the graphs with no minor among ``members``, if one is known.

    It is at most `w` exactly when each obstruction to treewidth `w` has such a minor.
    """
    for width, name in enumerate(_TREEWIDTH_OBSTRUCTIONS):
        if all(_excludes(members, obstruction) for obstruction in named_members()[name]):
            return width
    return min((bound for member in members for bound in _published_bounds(member)), default=None)


def edge_density(members: Members, width: int | None) -> Density | None:
    """
    Return a density from the treewidth bound, or from the smallest excluded clique.

    Up to `t = 7`, a simple graph without a `K_t` minor has at most as many edges as a
    `(t - 2)`-tree of its order (Mader).
    """
    cliques = range(2, _LARGEST_MADER_CLIQUE + 1)
    mader = next((t - 2 for t in cliques if _excludes(members, complete(t))), None)
    known = [bound for bound in (width, mader) if bound is not None]
    return Density.of_width(min(known)) if known else None
