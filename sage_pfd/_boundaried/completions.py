"""
The tests of a family: the outside graphs that decide a type.

Let ``A`` glued to an outside graph have a model of a member ``H``. Contract the part of the model
that lies outside as far as it goes. What remains is a test, it is a minor of the outside graph, and
``A`` glued to it still has the model. So the tests tell apart all that any outside graph does.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, combinations, combinations_with_replacement, product
from math import comb, prod
from typing import NamedTuple, TypeVar

from sage_pfd._boundaried.canonical import Edge, Edges, canonical_edges, renamed
from sage_pfd._boundaried.limits import MAX_TESTS, MAX_WIDTH, check_patterns
from sage_pfd._ground.clock import Clock
from sage_pfd._ground.connectivity import components
from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._minors.catalogue import tuned_traits
from sage_pfd._minors.members import Member
from sage_pfd._minors.traits import Traits

__all__ = ["Completion", "completions", "exact_boundary", "literal_traits"]

# Duplicates and tests with a minor are dropped only once they are listed.
_MAX_LISTED = 10 * MAX_TESTS

Classes = tuple[tuple[int, ...], ...]
Item = TypeVar("Item")


class Completion(NamedTuple):
    """A graph whose first vertices are a boundary, followed by ``new`` more."""

    new: int
    edges: Edges


class _TooManyError(Exception):
    pass


def exact_boundary(traits: Traits, at_most: int = MAX_WIDTH) -> int:
    """Return the largest boundary up to ``at_most`` whose tests are few enough, or -1."""
    return next((t - 1 for t in range(at_most + 1) if completions(traits, t) is None), at_most)


def completions(traits: Traits, t: int) -> tuple[Completion, ...] | None:
    """Return the tests for a boundary of ``t`` vertices, or ``None`` if there are too many."""
    check_patterns(traits.members)
    return _completions(traits.members, t) if t <= MAX_WIDTH else None


def literal_traits(members: tuple[Member, ...]) -> Traits:
    """Return traits that hold for all multigraphs, and not only for hosts cut down to the caps."""
    tuned = tuned_traits(members)
    return tuned if tuned is not None and tuned.members == members else Traits.of(members)


@lru_cache(maxsize=128)
def _completions(members: tuple[Member, ...], t: int) -> tuple[Completion, ...] | None:
    if t and _completions(members, t - 1) is None:
        return None
    plans, count = [], 0
    try:
        for classes in _partitions(t):
            for outline in _outlines(members, len(classes)):
                plans.append((outline, classes))
                count += _count_drawings(outline, classes)
                if count > _MAX_LISTED:
                    return None
    except _TooManyError:
        return None
    listed = {test for outline, classes in plans for test in _drawings(outline, classes, t)}
    traits = literal_traits(members)
    recogniser = traits.recogniser(Clock())
    caps = traits.max_count, traits.max_loops
    tests = tuple(
        test
        for test in sorted(listed)
        if recogniser.witness(Multigraph(t + test.new, list(chain(*test.edges)), *caps)) is None
    )
    return tests if len(tests) <= MAX_TESTS else None


@cache
def _partitions(t: int) -> list[Classes]:
    """List the ways in which branch sets can share out some of the boundary."""
    if t == 0:
        return [()]
    found: list[Classes] = []
    for classes in _partitions(t - 1):
        found += [classes, (*classes, (t - 1,))]
        found += [
            (*classes[:i], (*part, t - 1), *classes[i + 1 :]) for i, part in enumerate(classes)
        ]
    return found


@lru_cache(maxsize=256)
def _rootings(member: Member, count: int) -> list[tuple[int, ...]]:
    """List the sequences of ``count`` distinct vertices, up to automorphisms."""
    if count == 0:
        return [()]
    shorter = _rootings(member, count - 1)
    if len(shorter) * member.order > MAX_TESTS // 4:
        raise _TooManyError
    found = {}
    for start, last in product(shorter, range(member.order)):
        if last not in start:
            roots = (*start, last)
            rest = [v for v in range(member.order) if v not in roots]
            found[canonical_edges(roots, rest, member.edges)] = roots
    return sorted(found.values())


@lru_cache(maxsize=256)
def _outlines(members: tuple[Member, ...], count: int) -> list[Completion]:
    """List the outside parts of the members, where ``count`` branch sets meet the boundary."""
    found = set()
    for member in members:
        for roots in _rootings(member, count):
            name = {v: i for i, v in enumerate(roots)}
            shared = Counter(renamed((e for e in member.edges if name.keys() >= set(e)), name))
            if prod(most + 1 for most in shared.values()) > _MAX_LISTED:
                raise _TooManyError
            for outside, taken in product(_outsides(member, roots), _submultisets(shared)):
                found.add(Completion(outside.new, tuple(sorted((*outside.edges, *taken)))))
            if len(found) > _MAX_LISTED:
                raise _TooManyError
    return sorted(found)


def _outsides(member: Member, roots: Sequence[int]) -> Iterator[Completion]:
    """Yield the unions of components that are left by the roots, with their edges to the roots."""
    graph = member.compact()
    for v in roots:
        graph.remove(v)
    kinds = Counter(
        Completion(
            len(part), canonical_edges(roots, part, [e for e in member.edges if set(e) & set(part)])
        )
        for part in components(graph)
    )
    for parts in _submultisets(kinds):
        new = 0
        edges: list[Edge] = []
        for part in sorted(parts):
            first = len(roots) + new
            edges += renamed(part.edges, [*range(len(roots)), *range(first, first + part.new)])
            new += part.new
        yield Completion(new, tuple(edges))


def _submultisets(items: Counter[Item]) -> Iterator[list[Item]]:
    for counts in product(*(range(most + 1) for most in items.values())):
        yield [item for item, count in zip(items, counts, strict=True) for _ in range(count)]


@cache
def _forests(vertices: tuple[int, ...]) -> list[Edges]:
    """List the forests on the vertices."""
    grown: list[tuple[Edges, dict[int, int]]] = [((), {v: v for v in vertices})]
    for u, v in combinations(vertices, 2):
        grown += [
            ((*edges, (u, v)), {w: tree[u] if at == tree[v] else at for w, at in tree.items()})
            for edges, tree in grown
            if tree[u] != tree[v]
        ]
    return [edges for edges, _ in grown]


def _count_drawings(outline: Completion, classes: Classes) -> int:
    sizes = [*map(len, classes), *[1] * outline.new]
    # The forests on s vertices number at least s^(s-2), and are not listed where that is too many.
    if any(size ** max(size - 2, 0) > _MAX_LISTED for size in sizes):
        raise _TooManyError
    count = prod(len(_forests(part)) for part in classes)
    for (p, q), copies in Counter(outline.edges).items():
        ways = comb(sizes[p] + 1, 2) if p == q else sizes[p] * sizes[q]
        count *= comb(ways + copies - 1, copies)
    return count


def _drawings(outline: Completion, classes: Classes, t: int) -> Iterator[Completion]:
    """Attach each edge to any vertex of its class, and join each class by any forest."""
    ends = [*classes, *((t + i,) for i in range(outline.new))]
    choices: list[Sequence[Edges]] = [_forests(part) for part in classes]
    for (p, q), copies in Counter(outline.edges).items():
        ways = sorted({(min(u, v), max(u, v)) for u, v in product(ends[p], ends[q])})
        choices.append(list(combinations_with_replacement(ways, copies)))
    for choice in product(*choices):
        yield _tidied(t, outline.new, list(chain(*choice)))


def _tidied(t: int, new: int, edges: list[Edge]) -> Completion:
    """Sort the new vertices by their neighbours. It finds most duplicates; the rest cost time."""
    if new < 2:
        return Completion(new, tuple(sorted(edges)))
    seen: list[list[int]] = [[] for _ in range(t + new)]
    for u, v in edges:
        seen[u].append(min(v, t))
        seen[v].append(min(u, t))
    order = [*range(t), *sorted(range(t, t + new), key=lambda v: sorted(seen[v]))]
    return Completion(new, renamed(edges, {v: i for i, v in enumerate(order)}))
