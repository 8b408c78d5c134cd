"""
Test the conjecture that every planar graph has an induced forest on half of its vertices.

It goes through all connected planar graphs up to an order, and lists those with none to spare.
"""

import argparse

from sage_pfd import deletion_number, families, is_minor_free

# isort: split
# These come second, since sage_pfd has then started Sage in the way that this build needs.
from sage.graphs.graph_generators import graphs
from sage.parallel.decorate import parallel

SHARDS = 2


@parallel
def slack_in_shard(order: int, shard: int) -> dict[str, int]:
    """Map each planar graph of a shard to its order, less twice the vertices to delete."""
    return {
        G.graph6_string(): order - 2 * deletion_number(G, families.forest())
        for G in graphs.nauty_geng(f"-c {order} 0:{3 * order - 6} {shard}/{SHARDS}")
        if is_minor_free(G, families.planar())
    }


def main() -> None:
    """Print a line for each order."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("max_order", type=int, nargs="?", default=8)
    for order in range(3, parser.parse_args().max_order + 1):
        slack = {}
        for _, found in slack_in_shard([(order, shard) for shard in range(SHARDS)]):
            if not isinstance(found, dict):
                raise SystemExit(f"a worker failed, so order {order} is not settled: {found}")
            slack |= found
        tight = sorted(code for code in slack if slack[code] == 0)
        against = sorted(code for code in slack if slack[code] < 0)
        print(
            f"order {order}: {len(slack)} graphs, {len(tight)} tight {tight[:3]}, "
            f"counterexamples {against}"
        )


if __name__ == "__main__":
    main()
