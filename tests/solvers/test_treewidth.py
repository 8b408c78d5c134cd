"""The table solver."""

import brute_force
import pytest
import samples
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_pfd._ground.clock import Clock
from sage_pfd._minors.family import host_for, traits_of
from sage_pfd._solvers.treewidth import table_optimum

FEW = settings(max_examples=max(settings().max_examples // 5, 1))


@pytest.mark.parametrize("name", samples.FAMILIES)
@FEW
@given(graph=samples.multigraphs(7, max_density=2), kept=st.sets(st.integers(0, 9), max_size=5))
def test_it_finds_the_optimum_that_avoids_the_kept(name, graph, kept):
    family = samples.FAMILIES[name]
    members = samples.members(family)
    host = host_for(family, samples.labelled(graph))
    kept = {v for v in kept if v < graph[0]}
    for v in kept:
        host.keep(v)
    found = table_optimum(host, traits_of(family), Clock())
    optimum = brute_force.optimum(graph, members, kept)
    if optimum is None:
        assert found is None
    else:
        assert len(found) == optimum
        assert kept.isdisjoint(found)
        assert brute_force.is_free(brute_force.without(graph, found), members)
