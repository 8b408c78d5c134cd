"""The argument FILE, and the options that say how to read it."""

import argparse
import sys
from dataclasses import fields
from pathlib import Path

from sage_pfd._ground.sage import Graph
from sage_pfd._io.notices import Choice
from sage_pfd._io.options import DELIMITERS, FORMATS, LABELS, LOOPS, REPEATED_EDGES, Options
from sage_pfd._io.reading import read_one

__all__ = ["add_graph_file", "describe_graph", "read_graph_file", "spell_option"]


def add_graph_file(parser: argparse.ArgumentParser) -> None:
    """Add FILE, and an option for each one of ``read_graph``."""
    parser.add_argument("file", metavar="FILE", help="the graph, or - for standard input")
    group = parser.add_argument_group("reading FILE (by default, as its content shows)")
    group.add_argument(
        "--format", choices=FORMATS, metavar="NAME", help=f"one of {', '.join(FORMATS)}"
    )
    group.add_argument(
        "--repeated-edges",
        choices=REPEATED_EDGES,
        help="read an edge that is listed again as one edge, or as parallel edges",
    )
    group.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the first row of an edge list is a header",
    )
    group.add_argument(
        "--columns",
        type=_column_pair,
        metavar="I,J",
        help="the columns of an edge list that hold the ends, counted from 1",
    )
    group.add_argument("--delimiter", choices=DELIMITERS, help="what separates the columns")
    group.add_argument("--labels", choices=LABELS, help="how to take the names in an edge list")
    group.add_argument("--encoding", metavar="NAME", help="the encoding, such as cp1250")
    group.add_argument("--skip", type=int, metavar="N", help="leave out the first N lines")
    group.add_argument("--loops", choices=LOOPS, help="what to do with loops")
    group.add_argument(
        "--ignore-directions", action="store_true", help="read a directed graph as undirected"
    )


def read_graph_file(arguments: argparse.Namespace) -> Graph:
    """Read the graph that the command line names."""
    options = Options(**{field.name: getattr(arguments, field.name) for field in fields(Options)})
    if arguments.file == "-":
        if sys.stdin is None:
            raise ValueError("standard input is closed")
        return read_one(sys.stdin.buffer, "standard input", options)
    with Path(arguments.file).open("rb") as stream:
        return read_one(stream, arguments.file, options)


def describe_graph(graph: Graph) -> str:
    """Return the line by which a user sees that the file was read as meant."""
    return f"graph: {graph.order()} vertices, {graph.size()} edges"


def spell_option(choice: Choice) -> str:
    """Write an option of ``read_graph`` as it is typed on the command line."""
    name = choice.option.replace("_", "-")
    if isinstance(choice.value, bool):
        return f"--{name}" if choice.value else f"--no-{name}"
    if isinstance(choice.value, tuple):
        return f"--{name} {','.join(map(str, choice.value))}"
    return f"--{name} {choice.value}"


def _column_pair(text: str) -> tuple[int, int]:
    try:
        first, second = map(int, text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"expected two numbers as in 1,2, not {text!r}") from None
    return first, second
