"""Measure the sweep and the table solver. Each part prints a Markdown table."""

import argparse
import resource
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations
from multiprocessing import get_context
from pathlib import Path
from random import Random
from time import process_time

from sage_pfd import (
    Family,
    Undecided,
    deletion_set,
    families,
    problems,
    read_graph,
    reduce_protrusions,
)
from sage_pfd._ground.sage import Graph, graphs

REAL_GRAPHS = Path(__file__).resolve().parents[2] / "shared" / "graphs"
UNNAMED = {
    "C5": Family(graphs.CycleGraph(5)),
    "wheel": Family(graphs.WheelGraph(5)),
    "claw": Family(graphs.ClawGraph()),
}
NAMED = [
    "edgeless",
    "forest",
    "pseudoforest",
    "subunicyclic",
    "cactus",
    "pathwidth1",
    "outerplanar",
    "series_parallel",
    "treewidth3",
    "planar",
]
TARGETS = ["forest", "outerplanar", "C5"]


def problem_named(name):
    """Return a family or a problem."""
    if name.endswith("_set"):
        return getattr(problems, name)()
    return UNNAMED.get(name) or families.from_name(name)


def partial_tree(rng, root, vertices):
    """Grow a random k-tree from a clique on ``root``, and keep four in five of its new edges."""
    cliques, edges = [root], []
    for v in vertices:
        base = rng.choice(cliques)
        edges += [(u, v) for u in base if rng.random() < 0.8]
        cliques += [(*part, v) for part in combinations(base, len(base) - 1)]
    return edges


def decorated_clique(order):
    """Return the edges of K8 with a partial 2-tree at each of eight pairs."""
    rng, edges = Random(0), list(combinations(range(8), 2))
    for i in range(8):
        edges += partial_tree(rng, (i, (i + 1) % 8), range(8 + i, order, 8))
    return edges


def peak_megabytes():
    """Return the most memory that this process has held."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def sweep_once(name, order):
    """Return the order that is left, the seconds to build, reduce and lift, and the memory."""
    idle = peak_megabytes()
    edges = decorated_clique(order)
    start = process_time()
    graph = Graph(order)
    graph.add_edges(edges)
    built = process_time()
    reduction = reduce_protrusions(graph, problem_named(name))
    left = reduction.graph.order()
    reduced = process_time()
    reduction.lift(reduction.graph)
    times = built - start, reduced - built, process_time() - reduced
    return left, *times, peak_megabytes() - idle, peak_megabytes()


def scale(arguments):
    """Reduce K8 with its trees at two sizes, each in a new process."""
    print(
        "| family | vertices | left | build (s) | reduce (s) | lift (s) | reduce / build "
        "| peak (MB) | time against a tenth | memory against a tenth |"
    )
    print("| --- |" + " ---: |" * 9)
    for name in arguments.family or TARGETS:
        before = None
        for order in (arguments.order // 10, arguments.order):
            with ProcessPoolExecutor(1, get_context("fork")) as process:
                row = process.submit(sweep_once, name, order).result()
            left, build, reduce, lift, memory, peak = row
            growth = f"{reduce / before[0]:.1f} | {memory / before[1]:.1f}" if before else " | "
            before = reduce, max(memory, 1)
            print(
                f"| {name} | {order:,} | {left} | {build:.2f} | {reduce:.2f} | {lift:.2f} "
                f"| {reduce / build:.1f} | {peak:.0f} | {growth} |",
                flush=True,
            )


def real_graphs(folder):
    """Read the graphs of a folder."""
    return [read_graph(path) for path in sorted((REAL_GRAPHS / folder).iterdir())]


def shares(arguments):
    """Print the mean share of the vertices that the sweep removes from the real graphs."""
    folders = {name: real_graphs(name) for name in ("pace2016", "control-flow", "named")}
    columns = [(folder, r) for folder in folders for r in (2, 3)]
    print("| family | " + " | ".join(f"{f}, r = {r}" for f, r in columns) + " | seconds |")
    print("| --- |" + " ---: |" * (len(columns) + 1))
    for name in arguments.family or [*NAMED, *UNNAMED, "dominating_set", "independent_set"]:
        cells, start = [], process_time()
        for folder, r in columns:
            sample = folders[folder][:: arguments.every]
            left = sum(
                reduce_protrusions(G, problem_named(name), r=r).graph.order() / G.order()
                for G in sample
            )
            cells.append(f"{1 - left / len(sample):.0%}")
        print(f"| {name} | {' | '.join(cells)} | {process_time() - start:.1f} |", flush=True)


def timed_tables(graph, name):
    """Return the seconds that the table solver takes, or ``None`` if it gives up."""
    start = process_time()
    try:
        solution = deletion_set(graph, problem_named(name), algorithm="treewidth", time_limit=10)
    except Undecided:
        return None
    return process_time() - start if solution.is_optimal else None


def solver(arguments):
    """Time the table solver on the control-flow graphs, and on random partial k-trees."""
    flow = real_graphs("control-flow") if REAL_GRAPHS.is_dir() else []
    shapes = [(3, 2_000), (3, 20_000), (4, 300), (5, 100)]
    trees = [Graph(partial_tree(Random(0), tuple(range(k)), range(k, n))) for k, n in shapes]
    titles = " | ".join(f"{k}-tree, n = {n:,} (s)" for k, n in shapes)
    print(f"| family | control-flow graphs closed | slowest (s) | {titles} |")
    print("| --- |" + " ---: |" * (2 + len(shapes)))
    for name in arguments.family or ["forest", "outerplanar", "series_parallel", *UNNAMED]:
        closed = [time for time in (timed_tables(G, name) for G in flow) if time is not None]
        times = (timed_tables(tree, name) for tree in trees)
        cells = " | ".join("gives up" if time is None else f"{time:.2f}" for time in times)
        print(
            f"| {name} | {len(closed)} of {len(flow)} | {max(closed, default=0):.2f} | {cells} |",
            flush=True,
        )


def main():
    """Run the parts that are asked for."""
    parts = {"scale": scale, "shares": shares, "solver": solver}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", action="append", choices=parts, help="default: all")
    parser.add_argument("--family", action="append", help="default: those of each part")
    parser.add_argument("--order", type=int, default=1_000_000, help="the larger size for scale")
    parser.add_argument("--every", type=int, default=1, help="take every n-th graph for shares")
    arguments = parser.parse_args()
    for name in arguments.part or parts:
        if name != "shares" or REAL_GRAPHS.is_dir():
            parts[name](arguments)
            print()


if __name__ == "__main__":
    main()
