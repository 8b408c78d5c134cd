"""
Recompute and draw the obstructions of apex sub-unicyclic graphs and of apex pseudoforests.

Leivaditis, Singh, Stamoulis, Thilikos and Tsatsanis proved that there are 29 and 33.
"""

import argparse
from math import ceil
from pathlib import Path

import networkx
from matplotlib.figure import Figure

from sage_pfd import families, obstructions

COLUMNS = 7


def layout(G):
    """Place the components side by side."""
    positions = {}
    for i, part in enumerate(networkx.connected_components(G)):
        component = G.subgraph(part)
        start = networkx.spring_layout(component, seed=0)
        positions |= networkx.kamada_kawai_layout(component, pos=start, center=(0, 2.6 * i))
    return positions


def draw(found, title, path):
    """Draw the graphs in a grid."""
    rows = ceil(len(found) / COLUMNS)
    figure = Figure(figsize=(1.7 * COLUMNS, 1.7 * rows), layout="constrained")
    figure.suptitle(title)
    for i, graph in enumerate(found, start=1):
        G = networkx.from_graph6_bytes(graph.graph6_string().encode())
        axes = figure.add_subplot(rows, COLUMNS, i, aspect="equal")
        networkx.draw(G, layout(G), ax=axes, node_size=25)
    figure.savefig(path)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(), help="for the pictures")
    parser.add_argument("--max-order", type=int, default=10, help="10 reaches them all")
    arguments = parser.parse_args()
    folder = arguments.folder
    folder.mkdir(parents=True, exist_ok=True)
    for family in (families.subunicyclic(), families.pseudoforest()):
        found = obstructions(family, 1, arguments.max_order)
        title = f"{len(found)} obstructions of apex {family.name()} graphs"
        path = folder / f"apex_{family.name()}.png"
        draw(found, title, path)
        print(f"{title}: {path}")
