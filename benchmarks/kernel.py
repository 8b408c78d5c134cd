"""Measure the kernel under the paper's two rules alone, as the graph and the budget grow."""

import argparse
from pathlib import Path

import networkx
from common import header, row, timed
from matplotlib.figure import Figure
from memory import peak_megabytes
from planted import FREE_GRAPHS, planted

from sage_pfd import deletion_set, families, kernelize

BEST_BOUNDS = {"edgeless": ("2k", lambda k: 2 * k), "forest": ("2k² + k", lambda k: 2 * k * k + k)}
BUDGETS = (2, 4, 6, 8, 12, 16)
# The degree of a planted vertex. The first is too low for a flower to give the vertex away.
DEGREES = {"k": lambda _n, k: k, "n/5": lambda n, _k: n // 5}


def measure(G, family, k):
    """Return a kernel and its CPU seconds, once a solution of it has been lifted."""
    K, seconds = timed(lambda: kernelize(G, family, k, rules=["signature", "rich"], seed=0))
    K.lift(deletion_set(K.graph, family, K.k, seed=0))
    return K, seconds


def cell(K, seconds):
    """Return the order, starred if a limit was in the way, and the time."""
    return f"{K.graph.order()}{'' if K.is_exhaustive else '*'} ({seconds:.1f} s)"


def table(title, columns, rows):
    """Print a Markdown table row by row."""
    header(title, *columns)
    for cells in rows:
        row(*cells)


def fixed_graphs(orders):
    """Yield a row for each of two graphs with three or four hubs."""
    makers = {
        "path and 3 hubs": lambda n: networkx.full_join(
            networkx.path_graph(n), networkx.empty_graph("abc")
        ),
        "K(4,n)": lambda n: networkx.complete_bipartite_graph(4, n),
    }
    for name, make in makers.items():
        yield name, *(cell(*measure(make(n), families.forest(), 3)) for n in orders)


def planted_by_order(orders):
    """Yield a row for each family and degree."""
    for name in FREE_GRAPHS:
        for label, degree in DEGREES.items():
            instances = (planted(name, n, 3, degree(n, 3)) for n in orders)
            yield name, label, *(cell(*measure(G, family, 3)) for family, G in instances)


def planted_by_budget(n, figure):
    """Yield the rows for the two problems with kernels of their own, and plot them."""
    for axes, (name, (formula, bound)) in zip(
        figure.subplots(1, 2), BEST_BOUNDS.items(), strict=True
    ):
        for label, degree in DEGREES.items():
            instances = {k: planted(name, n, k, degree(n, k)) for k in BUDGETS}
            results = [measure(G, family, k) for k, (family, G) in instances.items()]
            axes.plot(BUDGETS, [K.graph.order() for K, _ in results], "o-", label=f"degree {label}")
            yield name, f"degree {label}", *(cell(*result) for result in results)
        axes.plot(BUDGETS, [*map(bound, BUDGETS)], "k--", label=f"best known bound, {formula}")
        axes.set(title=f"{name}, n = {n}", xlabel="k", ylabel="vertices of the kernel")
        axes.legend()
        yield name, f"bound {formula}", *map(bound, BUDGETS)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--orders", type=int, nargs="+", default=[300, 3000, 10_000])
    parser.add_argument("--plot", type=Path, default=Path("build/kernel.png"), help="size by k")
    options = parser.parse_args()
    orders = [f"n = {n}" for n in options.orders]
    print("Vertices of the kernel, and CPU time. A star means that it is not exhaustive.")
    table("forest(), k = 3", ["graph", *orders], fixed_graphs(options.orders))
    print(f"\nPeak memory so far: {peak_megabytes():.0f} MB")
    table("Planted, k = 3", ["family", "degree", *orders], planted_by_order(options.orders))
    figure = Figure(figsize=(10, 4), layout="constrained")
    budgets = [f"k = {k}" for k in BUDGETS]
    table("Planted, n = 3000", ["family", "", *budgets], planted_by_budget(3000, figure))
    options.plot.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(options.plot)
    print(f"\nThe plot is {options.plot}")
