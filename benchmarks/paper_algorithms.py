"""
The paper's algorithms: ratio on real graphs, growth with n, and decisions on small graphs.

    python benchmarks/paper_algorithms.py [ratio] [growth] [small] [million] [--graphs FOLDER]

The default is the first three. Times are CPU seconds.
"""

import argparse
import csv
import random
import resource
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import combinations
from pathlib import Path
from statistics import mean, median
from time import process_time
from typing import Any

from sage_pfd import (
    Undecided,
    approximate_deletion_set,
    deletion_set,
    families,
    is_deletion_set,
    read_graph,
)
from sage_pfd._ground.sage import Graph

SHARED = Path(__file__).resolve().parents[2] / "shared" / "graphs"
CONNECTED = (
    "edgeless",
    "forest",
    "pseudoforest",
    "cactus",
    "outerplanar",
    "series_parallel",
    "pathwidth1",
)
PLANTED = 5


def timed(call: Callable[[], Any]) -> tuple[Any, float]:
    """Return the result, which may be an ``Undecided``, and the seconds."""
    start = process_time()
    try:
        result = call()
    except Undecided as undecided:
        result = undecided
    return result, process_time() - start


def header(title: str, *columns: str) -> None:
    """Start a Markdown table."""
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    """Print a row of a Markdown table."""
    texts = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)


def ratio(folder: Path) -> None:
    """Compare one run of the approximation with each known optimum of 8 or more."""
    if not (folder / "optima.tsv").is_file():
        print(f"\nThere is no optima.tsv in {folder}, so the ratios are left out.")
        return
    with (folder / "optima.tsv").open() as table:
        cases = [
            case
            for case in csv.DictReader(table, delimiter="\t")
            if case["graph"].startswith("pace2016")
            and 8 <= int(case["lower"]) == int(case["upper"])
        ]
    graphs = {name: read_graph(folder / name) for name in {case["graph"] for case in cases}}
    results = defaultdict(list)
    for case in cases:
        G, F = graphs[case["graph"]], families.from_name(case["family"])
        found, seconds = timed(
            partial(approximate_deletion_set, G, F, algorithm="randomized", seed=0)
        )
        results[case["family"]].append((len(found) / int(case["upper"]), seconds))
    results["all"] = [result for group in results.values() for result in group]
    header("Size over optimum on PACE 2016", "family", "graphs", "mean", "worst", "median s")
    for name, group in results.items():
        ratios, times = zip(*group, strict=True)
        row(name, len(group), mean(ratios), max(ratios), median(times))


def planted(order: int, name: str) -> Graph:
    """Return a graph without a minor in the family, plus hubs that each see a tenth of it."""
    rng = random.Random(0)
    rest = order - PLANTED
    edges = [] if name == "edgeless" else [(v, rng.randrange(v)) for v in range(1, rest)]
    edges += [(hub, v) for hub in range(rest, order) for v in rng.sample(range(rest), rest // 10)]
    return Graph([range(order), edges], format="vertices_and_edges")


def growth(_folder: Path) -> None:
    """Time one trial and the buckets, with a planted solution, on 10,000 and 100,000 vertices."""
    header("A planted solution of size 5", "family", "run", "10,000", "100,000", "factor")
    runs = {
        "one trial": {"k": PLANTED, "algorithm": "randomized", "trials": 1},
        "buckets, yes": {"k": PLANTED, "algorithm": "buckets"},
        "buckets, no": {"k": PLANTED - 1, "algorithm": "buckets"},
    }
    for name in "forest", "cactus", "outerplanar":
        F, graphs = families.from_name(name), [planted(10**4, name), planted(10**5, name)]
        for title, options in runs.items():
            small, large = (
                min(timed(partial(deletion_set, G, F, seed=0, **options))[1] for _ in range(3))
                for G in graphs
            )
            row(name, title, small, large, large / small)


def small(_folder: Path) -> None:
    """Decide k = opt and k = opt - 1 on random graphs with ten vertices."""
    columns = "family", "algorithm", "questions", "right", "undecided", "slowest s"
    header("Ten vertices, against trying every subset", *columns)
    rng, pairs = random.Random(0), list(combinations(range(10), 2))
    graphs = [
        Graph([range(10), rng.sample(pairs, size)], format="vertices_and_edges")
        for size in range(12, 42, 2)
    ]
    subsets = [S for size in range(11) for S in combinations(range(10), size)]
    for name in CONNECTED:
        F = families.from_name(name)
        optima = [next(len(S) for S in subsets if is_deletion_set(G, F, S)) for G in graphs]
        for algorithm in "randomized", "buckets":
            right = undecided = slowest = 0
            for G, optimum in zip(graphs, optima, strict=True):
                for k in optimum, optimum - 1:
                    found, seconds = timed(
                        partial(deletion_set, G, F, k, algorithm=algorithm, seed=0)
                    )
                    slowest = max(slowest, seconds)
                    if isinstance(found, Undecided):
                        undecided += 1
                    else:
                        right += (found is None) == (k < optimum)
            row(name, algorithm, 2 * len(graphs), right, undecided, slowest)


def million(_folder: Path) -> None:
    """Approximate a random graph with a million vertices and 1.5 million edges."""
    rng, order = random.Random(0), 10**6
    edges = [tuple(rng.sample(range(order), 2)) for _ in range(3 * order // 2)]
    G, building = timed(partial(Graph, [range(order), edges], format="vertices_and_edges"))
    header("A million vertices", "family", "size", "s", "over building the graph", "peak GB")
    for F in families.forest(), families.outerplanar():
        found, seconds = timed(
            partial(approximate_deletion_set, G, F, algorithm="randomized", seed=0)
        )
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
        row(F.name(), len(found), seconds, seconds / building, peak)


def main() -> None:
    """Run the parts that the command line names."""
    parts = {part.__name__: part for part in (ratio, growth, small, million)}
    parser = argparse.ArgumentParser(description="Measure the paper's algorithms.")
    parser.add_argument(
        "parts", nargs="*", default=["ratio", "growth", "small"], help=str([*parts])
    )
    parser.add_argument("--graphs", type=Path, default=SHARED, help="the folder of optima.tsv")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.parts if name not in parts]:
        parser.error(f"unknown part {unknown[0]!r}: choose from {', '.join(parts)}")
    for name in arguments.parts:
        parts[name](arguments.graphs)


if __name__ == "__main__":
    main()
