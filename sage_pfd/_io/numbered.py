"""PACE and DIMACS: a line ``p PROBLEM n m``, then ``m`` edges on the vertices 1 to ``n``."""

from collections.abc import Iterator

from sage_pfd._io.listing import Listing
from sage_pfd._io.notices import excerpt
from sage_pfd._io.numerals import as_count, is_number
from sage_pfd._io.options import Options
from sage_pfd._io.source import Source

__all__ = ["PROBLEMS", "read_numbered", "statements"]

# Other problems use the same layout for formulas, hypergraphs and directed graphs.
PROBLEMS = ("tw", "td", "tdp", "tww", "vc", "fvs", "ds", "cep", "edge", "edges", "col")


def statements(source: Source) -> Iterator[tuple[int, list[str]]]:
    """Yield the numbered lines that are no comments, split into words."""
    for line, text in source.lines():
        words = text.partition("#")[0].split()
        if words and words[0] not in ("c", "C"):
            yield line, words


def read_numbered(source: Source, _options: Options, *, dimacs: bool) -> Listing:
    """Read a file whose edges are ``e u v`` (DIMACS) or ``u v`` (PACE)."""
    rest = statements(source)
    header_line, order, size = _read_header(source, rest)
    listing = Listing(source, range(1, order + 1))
    left = size
    for line, words in rest:
        if dimacs and _is_vertex_weight(words):
            continue
        ends = _dimacs_ends(words) if dimacs else words
        u, v = map(as_count, ends) if len(ends) == 2 else (None, None)
        if u is None or v is None:
            expected = "e u v" if dimacs else "u v"
            raise source.error(line, f"expected an edge {expected!r}, not {_quote(words)}")
        if not (1 <= u <= order and 1 <= v <= order):
            raise source.error(line, f"{_quote(words)} has a vertex outside 1 to {order}")
        if not left:
            raise source.error(line, f"more edges than the {size} that line {header_line} declares")
        listing.add(line, u - 1, v - 1)
        left -= 1
    if left:
        raise source.error(header_line, f"{size} edges are declared, but {len(listing)} follow")
    return listing


def _read_header(source: Source, rest: Iterator[tuple[int, list[str]]]) -> tuple[int, int, int]:
    """Return the header's line, and its numbers of vertices and of edges."""
    expected = "a header such as 'p tw VERTICES EDGES' or 'p edge VERTICES EDGES'"
    line, words = next(rest, (0, []))
    if not words:
        raise source.error(None, f"expected {expected}, but the file has no content")
    order, size = map(as_count, words[2:]) if len(words) == 4 else (None, None)
    if words[0].lower() != "p" or order is None or size is None:
        raise source.error(line, f"expected {expected}, not {_quote(words)}")
    if words[1].lower() not in PROBLEMS:
        raise source.error(
            line,
            f"the problem {excerpt(words[1])} is not one of those on undirected graphs "
            f"({', '.join(PROBLEMS)}): it may be on directed graphs, hypergraphs or formulas",
        )
    source.check_size(line, order, size)
    return line, order, size


def _is_vertex_weight(words: list[str]) -> bool:
    return words[0] == "n" and len(words) == 3 and all(map(is_number, words[1:]))


def _dimacs_ends(words: list[str]) -> list[str]:
    if words[0].lower() != "e":
        return []
    return words[1:3] if len(words) == 4 and is_number(words[3]) else words[1:]


def _quote(words: list[str]) -> str:
    return excerpt(" ".join(words))
