"""
Minors and deletion sets straight from their definitions. It imports nothing of the package.

A graph is a pair (order, edges) on 0, ..., order - 1, with an entry for each parallel edge.
"""

from collections import Counter
from functools import lru_cache
from itertools import combinations, permutations


def normal(order, edges):
    """Rename by degree, so that the cache meets isomorphic graphs more often."""
    degree = Counter(v for edge in edges for v in edge)
    name = {v: i for i, v in enumerate(sorted(range(order), key=lambda v: degree[v]))}
    return order, tuple(sorted(tuple(sorted((name[u], name[v]))) for u, v in edges))


def without(graph, deleted):
    order, edges = graph
    name = {v: i for i, v in enumerate(v for v in range(order) if v not in deleted)}
    return len(name), tuple((name[u], name[v]) for u, v in edges if u in name and v in name)


def contracted(graph, edge):
    order, edges = graph
    rest = list(edges)
    rest.remove(edge)
    u, v = edge
    return without((order, [(u if a == v else a, u if b == v else b) for a, b in rest]), {v})


@lru_cache(maxsize=1_000_000)
def _has_minor(host, pattern):
    if host[0] < pattern[0] or len(host[1]) < len(pattern[1]):
        return False
    if host[0] == pattern[0]:
        there, wanted = Counter(host[1]), Counter(pattern[1]).items()
        return any(
            all(there[min(to[p], to[q]), max(to[p], to[q])] >= count for (p, q), count in wanted)
            for to in permutations(range(host[0]))
        )
    smaller = [contracted(host, (u, v)) for u, v in set(host[1]) if u != v]
    smaller += [without(host, {v}) for v in range(host[0])]
    return any(_has_minor(_seen_by(graph, pattern), pattern) for graph in smaller)


def _seen_by(host, pattern):
    order, edges = normal(*host)
    is_simple = len(set(pattern[1])) == len(pattern[1]) and all(p != q for p, q in pattern[1])
    return normal(order, {(u, v) for u, v in edges if u != v}) if is_simple else (order, edges)


def has_minor(host, pattern):
    pattern = normal(*pattern)
    return _has_minor(_seen_by(host, pattern), pattern)


def is_free(host, members):
    return not any(has_minor(host, member) for member in members)


def optimum(host, members, kept=()):
    """Return the least size of a deletion set that avoids ``kept``, or None."""
    free = [v for v in range(host[0]) if v not in kept]
    if not is_free(without(host, free), members):
        return None
    best = len(free)
    # Downwards, because small graphs are the cheap ones to test.
    while best and any(
        is_free(without(host, deleted), members) for deleted in combinations(free, best - 1)
    ):
        best -= 1
    return best
