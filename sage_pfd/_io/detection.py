"""Telling formats apart by content, those that are not read included."""

import re
from itertools import islice

from sage_pfd._io.notices import Choice
from sage_pfd._io.numbered import PROBLEMS, statements
from sage_pfd._io.numerals import as_count
from sage_pfd._io.source import Source

__all__ = ["detect_format"]

_CODED = re.compile(r">>\w+6<<.*|[:&]?[?-~]+")
_MATRIX_MARKET = re.compile(r"^[ \t]*%+[ \t]*MatrixMarket", re.IGNORECASE | re.MULTILINE)
_OTHER_FORMATS = {
    "GraphML or other XML": re.compile(r"<(\?xml|!--|!DOCTYPE|graphml|gexf|graph\b)"),
    "GML": re.compile(r'graph\s*\[|graph$|Creator\s+"'),
    "DOT": re.compile(r"(strict\s+)?(di)?graph\b[^{]*\{(?!['}])"),
    "Pajek": re.compile(r"\*(vertices|network)\b", re.IGNORECASE),
    "JSON": re.compile(r'[\[{]$|\{\s*"|\[\s*[\[{]\s*["\d]'),
}
_EDGE_LIST = Choice("format", "edgelist", "if it is an edge list after all")


def detect_format(source: Source) -> str:
    """Return the format of a file. ``"graph6"`` stands for sparse6 too, as the two may mix."""
    first = next(source.lines(), None)
    if first is None:
        raise source.error(
            None, "the file holds no graph", _EDGE_LIST._replace(purpose="to read the empty graph")
        )
    if other := _other_format(source, first[1].strip()):
        raise source.error(
            None,
            f"this looks like {other}, which is not read: convert it to an edge list",
            _EDGE_LIST,
        )
    if numbered := _numbered_format(source):
        return numbered
    # A title of one word looks like graph6 too, but the edge below it does not.
    opening = (text.strip() for _, text in islice(source.lines(), 2))
    return "graph6" if all(map(_CODED.fullmatch, opening)) else "edgelist"


def _other_format(source: Source, first_line: str) -> str | None:
    if _MATRIX_MARKET.search(source.text, 0, 10_000):
        return "MatrixMarket"
    for name, opening in _OTHER_FORMATS.items():
        if opening.match(first_line):
            return name
    return "METIS" if _is_metis(source) else None


def _is_metis(source: Source) -> bool:
    """Tell whether a line ``n m`` is followed by lists of neighbours that hold 2m vertices."""
    rows = (text.split() for _, text in source.lines())
    header = [as_count(word) for word in next(rows)]
    if len(header) < 2 or header[0] is None or header[1] is None:
        return False
    widths, total = set(), 0
    for count, row in enumerate(rows, start=1):
        if count > header[0]:
            return False
        widths.add(len(row))
        total += len(row)
    # Lists of two are also a list of edges, whose reader asks about the first line.
    return total == 2 * header[1] and not widths <= {2} and widths != {len(header)}


def _numbered_format(source: Source) -> str | None:
    rest = statements(source)
    _, words = next(rest, (0, []))
    if len(words) < 3:
        return None
    if words[0] == "e" and None not in map(as_count, words[1:]):
        return "dimacs"
    if words[0].lower() != "p":
        return None
    # "p q 3" is a weighted edge, but "p tw 3" is a header that lacks a number.
    if words[1].lower() not in PROBLEMS and (len(words) == 3 or as_count(words[3]) is None):
        return None
    _, following = next(rest, (0, [""]))
    return "dimacs" if following[0].lower() in ("e", "n") else "pace"
