"""Small instances on which the kernel's rules have something to do, and the check of a kernel."""

from itertools import combinations

import brute_force
from samples import FAMILIES, members, plain, to_sage

from sage_pfd import is_minor_model, kernelize

PLANAR = [name for name, family in FAMILIES.items() if family.has_planar_member()]


def hubs_on_a_strip(rng, order):
    """Return a thin graph, and a few vertices more that see much of it."""
    hubs = rng.randint(1, 3)
    edges = [edge for edge in combinations(range(hubs), 2) if rng.random() < 0.4]
    reach, chords, spokes = rng.randint(1, 3), rng.choice([0, 0, 0.5]), rng.choice([0.3, 0.6, 0.9])
    for v in range(hubs, order):
        earlier = range(max(hubs, v - reach), v)
        edges += [(rng.choice(earlier), v) for p in (0.9, chords) if earlier and rng.random() < p]
        edges += [(hub, v) for hub in range(hubs) if rng.random() < spokes]
    return order, tuple(with_extras(rng, order, edges))


def hubs_with_copies(rng, order):
    """Return a few vertices, and copies of one to three small pieces that hang from them."""
    hubs = rng.randint(1, 3)
    edges = [edge for edge in combinations(range(hubs), 2) if rng.random() < 0.5]
    kinds = []
    for _ in range(rng.choice([1, 1, 2, 3])):
        size = rng.choice([1, 1, 1, 2])
        spokes = [(hub, v) for hub in range(hubs) for v in range(size) if rng.random() < 0.8]
        kinds.append((size, spokes + spokes[:1] * (rng.random() < 0.2)))
    first = hubs
    while first < order - 1:
        size, spokes = rng.choice(kinds)
        edges += [(hub, first + v) for hub, v in spokes] + [(first, first + 1)] * (size - 1)
        first += size
    return first, tuple(with_extras(rng, first, edges))


def two_hubs(rng, order):
    """Return two vertices, and many others that see both or one, now and then by a double edge."""
    edges = [(0, 1)] * rng.randint(0, 2)
    for v in range(2, order):
        edges += rng.choice([[(0, v), (1, v)]] * 7 + [[(0, v)], [(0, v), (0, v), (1, v)]])
    return order, tuple(edges)


def with_extras(rng, order, edges):
    """Now and then add an edge, a parallel edge or a loop."""
    extras = [(rng.randrange(order), rng.randrange(order)) for _ in range(rng.choice([0, 0, 1, 2]))]
    return edges + extras


def solutions(graph, family, k):
    """Yield the deletion sets of at most ``k`` vertices."""
    patterns = members(family)
    for size in range(min(k, graph[0]) + 1):
        for deleted in combinations(range(graph[0]), size):
            if brute_force.is_free(brute_force.without(graph, deleted), patterns):
                yield deleted


def checked_kernel(graph, family, k, rules, seed=0, **options):
    """Return the kernel, once brute force agrees with its answer and with its lifts."""
    G = to_sage(graph)
    K = kernelize(G, family, k, rules=rules, seed=seed, **options)
    assert 0 <= K.k <= k
    assert is_minor_model(G, K.graph, K.model) if K.graph else K.model == {}
    labels = list(K.graph)
    found = list(solutions(plain(K.graph), family, K.k))
    assert K.answer in (None, bool(found))
    if not found:
        assert next(solutions(graph, family, k), None) is None
    for deleted in found[:: len(found) // 12 + 1]:
        lifted = K.lift(labels[v] for v in deleted)
        assert len(lifted) <= k
        assert brute_force.is_free(brute_force.without(graph, lifted), members(family))
    return K
