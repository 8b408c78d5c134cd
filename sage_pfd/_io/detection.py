"""Telling formats apart by content, those that are not read included."""

import re
from itertools import islice

from sage_pfd._io.matrix_market import BANNER
from sage_pfd._io.metis import metis_widths, read_metis
from sage_pfd._io.notices import Choice, GraphFileError
from sage_pfd._io.numbered import PROBLEMS, statements
from sage_pfd._io.numerals import as_count
from sage_pfd._io.options import Options
from sage_pfd._io.source import Source

__all__ = ["detect_format"]

_CODED = re.compile(r">>\w+6<<.*|[:&]?[?-~]+")
_XML = re.compile(r"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml|gexf|graph\b)")
_GML = re.compile(r'(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++)*graph\s*+\[')
_OTHER_FORMATS = {
    "DOT": re.compile(r"(strict\s+)?(di)?graph\b[^{\n]*+\s*+\{(?!['}])"),
    "Pajek": re.compile(r"\*(vertices|network)\b", re.IGNORECASE),
    "JSON": re.compile(r'[\[{](\n|$)|\{\s*"|\[\s*[\[{]\s*["\d]'),
}
_EDGE_LIST = Choice("format", "edgelist", "if it is an edge list after all")


def detect_format(source: Source) -> str:
    """Return the format of a file. ``"graph6"`` stands for sparse6 too, as the two may mix."""
    opening = list(islice(source.lines(), 10))
    if not opening:
        raise source.error(
            None, "the file holds no graph", _EDGE_LIST._replace(purpose="to read the empty graph")
        )
    texts = [text.strip() for _, text in opening]
    top = "\n".join(texts)
    banner = BANNER.search(source.text, 0, 2**20)
    if banner and source.line_at(banner.start()) <= opening[-1][0]:
        return "matrixmarket"
    if _XML.match(top):
        return "graphml"
    if _GML.match(top):
        return "gml"
    # A title of one word looks like graph6 too, but the edge below it does not.
    if all(map(_CODED.fullmatch, texts[:2])) or texts[0].startswith(">>"):
        return "graph6"
    for name, pattern in _OTHER_FORMATS.items():
        if pattern.match(top):
            cause = f"this looks like {name}, which is not read: convert it to an edge list"
            raise source.error(None, cause, _EDGE_LIST)
    return _numbered_format(source) or ("metis" if _is_metis(source) else "edgelist")


def _is_metis(source: Source) -> bool:
    """Go by the content, and by the extension only where the content fits an edge list too."""
    name = source.name.lower().removesuffix(".gz")
    if name.endswith(".metis"):
        return True
    widths = metis_widths(source)
    if widths is None or len(widths) > 1:
        return widths is not None
    try:
        read_metis(source, Options())
    except GraphFileError:
        return False
    if name.endswith(".graph") or widths == {4}:
        return True
    raise source.error(
        None,
        "this is both a METIS file and an edge list",
        Choice("format", "metis", "to read lists of neighbours"),
        Choice("format", "edgelist", "to read edges"),
    )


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
