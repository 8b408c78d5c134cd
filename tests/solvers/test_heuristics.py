"""Greedy and local search only ever hold deletion sets."""

import pytest
import samples
from hypothesis import given
from hypothesis import strategies as st
from instances import FEW, instances

from sage_pfd._solvers.heuristics.greedy import greedy_set


@pytest.mark.parametrize("name", samples.FAMILIES)
@FEW
@given(data=st.data())
def test_their_sets_are_deletion_sets(name, data):
    instance = data.draw(instances(name))
    toolkit, host = instance.toolkit(), instance.host()
    assert instance.accepts(greedy_set(host, toolkit.reducer()))
    toolkit.reducer().reduce(host)
    if len(host.vertices()) == host.n:
        annealer = toolkit.annealer(host, host.free_vertices())
        annealer.advance(300_000, instance.optimum)
        assert instance.accepts(annealer.best())
        assert len(annealer.best()) <= instance.optimum + 1
