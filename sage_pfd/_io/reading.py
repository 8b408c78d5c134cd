"""Reading a graph from a file, whatever its format."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO

from sage_pfd._ground.sage import Graph
from sage_pfd._io.decoding import decode
from sage_pfd._io.detection import detect_format
from sage_pfd._io.edge_list import read_edge_list
from sage_pfd._io.gml import read_gml
from sage_pfd._io.graph6 import read_coded
from sage_pfd._io.graphml import read_graphml
from sage_pfd._io.listing import Listing
from sage_pfd._io.matrix_market import read_matrix_market
from sage_pfd._io.metis import read_metis
from sage_pfd._io.notices import GraphFileError
from sage_pfd._io.numbered import read_numbered
from sage_pfd._io.options import Options
from sage_pfd._io.source import Source

__all__ = ["read_all", "read_graph", "read_one"]

_READERS: dict[str, Callable[[Source, Options], Listing]] = {
    "edgelist": read_edge_list,
    "csv": read_edge_list,
    "tsv": read_edge_list,
    "pace": partial(read_numbered, dimacs=False),
    "dimacs": partial(read_numbered, dimacs=True),
    "metis": read_metis,
    "matrixmarket": read_matrix_market,
    "graphml": read_graphml,
    "gml": read_gml,
}


def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,  # noqa: A002 - the name that Sage's Graph uses
    *,
    repeated_edges: str | None = None,
    header: bool | None = None,
    columns: tuple[int, int] | None = None,
    delimiter: str | None = None,
    labels: str | None = None,
    encoding: str | None = None,
    skip: int | None = None,
    loops: str | None = None,
    ignore_directions: bool = False,
) -> Graph:
    r"""
    Read an undirected graph from a file.

    INPUT:

    - ``path`` -- the file, which may be compressed with gzip
    - ``format`` -- ``"edgelist"``, ``"csv"``, ``"tsv"``, ``"pace"``, ``"dimacs"``, ``"metis"``,
      ``"matrixmarket"``, ``"graphml"``, ``"gml"``, ``"graph6"`` or ``"sparse6"``
    - ``repeated_edges`` -- ``"merge"`` reads an edge that is listed again, in either direction,
      as one edge, and ``"keep"`` as parallel edges
    - ``header`` -- whether the first row of an edge list is a header
    - ``columns`` -- the two columns of an edge list that hold the ends, counted from 1
    - ``delimiter`` -- ``"space"``, ``"tab"``, ``"comma"``, ``"semicolon"`` or ``"bar"``
    - ``labels`` -- ``"text"`` or ``"integers"``, for the names of the vertices
    - ``encoding`` -- the name of the file's encoding
    - ``skip`` -- the number of lines to leave out at the top, such as a title
    - ``loops`` -- ``"keep"`` or ``"drop"``
    - ``ignore_directions`` -- whether to read a directed graph as undirected, and not refuse it

    Each option is found from the content by default. Where the content leaves one open, a
    ``ValueError`` names the line and the option.

    OUTPUT: a ``Graph``, which allows loops and parallel edges only if it has some. Weights are
    ignored.

    EXAMPLES::

        sage: from pathlib import Path
        sage: from tempfile import TemporaryDirectory
        sage: from sage_pfd import read_graph
        sage: folder = TemporaryDirectory()
        sage: path = Path(folder.name, "graph")
        sage: _ = path.write_text("p tw 4 3\n1 2\n2 3\n3 1\n")
        sage: read_graph(path)
        Graph on 4 vertices

    An edge that is listed twice may or may not be meant as a cycle::

        sage: _ = path.write_text("a b\nb c\nb a\n")
        sage: try:
        ....:     read_graph(path)
        ....: except ValueError as error:
        ....:     print(error)
        /.../graph, line 3: the edge between 'b' and 'a' is already on line 1; pass ...
        sage: read_graph(path, repeated_edges="keep")
        Multi-graph on 3 vertices
        sage: folder.cleanup()
    """
    options = Options(
        format,
        repeated_edges,
        header,
        columns,
        delimiter,
        labels,
        encoding,
        skip,
        loops,
        ignore_directions,
    )
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be the name of a file, not {type(path).__name__}")
    with Path(path).expanduser().open("rb") as stream:
        return read_one(stream, os.fspath(path), options)


def read_one(stream: IO[bytes], name: str, options: Options) -> Graph:
    """Read the only graph of a stream, which messages call ``name``."""
    graphs = read_all(stream, name, options)
    graph = next(graphs)
    if next(graphs, None) is not None:
        raise GraphFileError(f"{name}: the file holds several graphs, where one is expected")
    return graph


def read_all(stream: IO[bytes], name: str, options: Options) -> Iterator[Graph]:
    """Yield the graphs of a stream: at least one, and more only from graph6 and sparse6."""
    source = decode(stream, name, options.encoding)
    if options.skip:
        source = source.below(int(options.skip))
    kind = options.format or detect_format(source)
    if kind in _READERS:
        yield _READERS[kind](source, options).to_graph(options)
        return
    listing = None
    for listing in read_coded(source, options):
        yield listing.to_graph(options)
    if listing is None:
        raise source.error(None, "the file holds no graph")
