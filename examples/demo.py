"""Delete the fewest characters from the network of Les Misérables, for several families."""

import textwrap
import time

import networkx as nx

from sage_pfd import deletion_set, families, is_deletion_set

TIME_LIMIT = 60
TARGETS = {
    "no edge": families.edgeless(),
    "a forest": families.forest(),
    "a pseudoforest": families.pseudoforest(),
    "a cactus": families.cactus(),
    "a series-parallel graph": families.series_parallel(),
}


def main() -> None:
    """Solve the graph for each family, and print the sets."""
    G = nx.les_miserables_graph()
    print(f"Les Misérables: {G.order()} characters, and {G.size()} pairs of them who meet.")
    for remainder, F in TARGETS.items():
        start = time.perf_counter()
        S = deletion_set(G, F, time_limit=TIME_LIMIT, seed=0)
        seconds = time.perf_counter() - start
        assert is_deletion_set(G, F, S)
        proof = "proved optimal" if S.is_optimal else f"at least {S.lower_bound} are needed"
        print(f"\nTo leave {remainder}, delete {len(S)} ({proof}, {seconds:.2f} s):")
        print(textwrap.fill(", ".join(sorted(S)), 96, initial_indent="  ", subsequent_indent="  "))


if __name__ == "__main__":
    main()
