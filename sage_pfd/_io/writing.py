"""Writing graphs in formats that keep isolated vertices, loops and parallel edges."""

from collections.abc import Callable
from html import escape

from sage_pfd._ground.labelled import LabelledGraph

__all__ = ["EXTENSIONS", "encoder_for"]


def _graphml(graph: LabelledGraph) -> bytes:
    names = [str(label) for label in graph.labels]
    if len(set(names)) < len(names):
        names = [repr(label) for label in graph.labels]
    names = [escape(name).replace("\t", "&#9;").replace("\n", "&#10;") for name in names]
    return _joined(
        '<?xml version="1.0" encoding="utf-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        '<graph edgedefault="undirected">',
        *(f'<node id="{name}"/>' for name in names),
        *(f'<edge source="{names[u]}" target="{names[v]}"/>' for u, v in graph.edges()),
        "</graph>",
        "</graphml>",
    )


def _pace(graph: LabelledGraph) -> bytes:
    return _joined(
        *(f"c vertex {v} is {label!r}" for v, label in enumerate(graph.labels, start=1)),
        f"p tw {len(graph)} {len(graph.ends) // 2}",
        *(f"{u + 1} {v + 1}" for u, v in graph.edges()),
    )


def _joined(*lines: str) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


_ENCODERS = {".graphml": _graphml, ".gr": _pace}
EXTENSIONS = tuple(_ENCODERS)


def encoder_for(name: str) -> Callable[[LabelledGraph], bytes]:
    """Return the function that gives the content of a file with this name."""
    for extension, encoder in _ENCODERS.items():
        if name.lower().endswith(extension):
            return encoder
    raise ValueError(f"{name!r} must end in {' or '.join(EXTENSIONS)}, to show its format")
