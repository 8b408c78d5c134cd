"""Sage's own test for minors, an integer program."""

from sage_pfd._ground.alarm import interrupt_after
from sage_pfd._ground.clock import Clock
from sage_pfd._ground.labelled import LabelledGraph, sage_graph
from sage_pfd._ground.sage import optional_part

__all__ = ["sage_model"]


def sage_model(host: LabelledGraph, pattern: LabelledGraph, clock: Clock) -> list[list[int]] | None:
    """Return the branch sets that ``Graph.minor`` finds, or ``None``."""
    wanted = sage_graph(range(len(pattern)), list(pattern.edges()))
    if wanted.allows_loops() or wanted.allows_multiple_edges():
        raise ValueError(
            "algorithm='sage' takes no pattern with loops or parallel edges: use algorithm='auto'"
        )
    if len(host) < len(pattern):
        return None
    simple = sage_graph(range(len(host)), [(u, v) for u, v, _ in host.compact(1, 0).edges()])
    try:
        with optional_part("Graph.minor", "passagemath-polyhedra"), interrupt_after(clock):
            model = simple.minor(wanted)
    except ValueError as error:
        if "no minor" in str(error):
            return None
        raise
    return [sorted(map(int, model[p])) for p in range(len(pattern))]
