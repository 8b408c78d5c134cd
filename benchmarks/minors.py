"""Measure the search for minors beside ``Graph.minor``, and the growth of the recognisers."""

from argparse import Namespace
from contextlib import suppress
from functools import partial
from random import Random

from common import header, row, run_parts, timed

from sage_pfd import families, find_minor, minor_witness
from sage_pfd._ground.sage import Graph, graphs


def two_tree(order: int) -> Graph:
    """Return a random 2-tree."""
    rng, edges = Random(0), [(0, 1)]
    for v in range(2, order):
        edges += [(u, v) for u in rng.choice(edges)]
    return Graph(edges)


def search(_arguments: Namespace) -> None:
    """Find and rule out patterns."""
    ladder, K4, wheel = graphs.LadderGraph(5), graphs.CompleteGraph(4), graphs.WheelGraph(5)

    def with_sage() -> None:
        with suppress(ValueError):
            ladder.minor(K4)

    header("Minors", "question", "found", "ms", "Graph.minor over ours")
    theirs = timed(with_sage)[1]
    for question, G, H in [
        ("K4 in the ladder on 10 vertices", ladder, K4),
        ("wheel in the 30 x 30 grid", graphs.Grid2dGraph(30, 30), wheel),
        ("wheel in a 2-tree on 5,000 vertices", two_tree(5000), wheel),
    ]:
        model, seconds = timed(partial(find_minor, G, H))
        row(
            question,
            model is not None,
            1000 * seconds,
            round(theirs / seconds) if G is ladder else "",
        )


def growth(_arguments: Namespace) -> None:
    """Find a minimal witness in grids, ten times apart in size."""
    header("Witnesses", "family", "10,000 vertices, ms", "100,000 vertices, ms", "ratio")
    grids = [graphs.Grid2dGraph(rows, 100).relabel(inplace=False) for rows in (100, 1000)]
    for name in "forest", "pseudoforest", "cactus", "outerplanar", "treewidth2", "treewidth3":
        small, large = (
            timed(partial(minor_witness, G, families.from_name(name)))[1] for G in grids
        )
        row(name, 1000 * small, 1000 * large, large / small)


if __name__ == "__main__":
    run_parts(__doc__, search, growth)
