"""Splitting the lines of an edge list into fields."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from sage_pfd._io.notices import excerpt
from sage_pfd._io.numerals import NUMBER
from sage_pfd._io.options import DELIMITERS
from sage_pfd._io.source import Source

__all__ = ["Row", "split_rows"]

_EXCEL_HINT = re.compile(r"sep=([,;\t])")
_QUOTED = re.compile(r'"[^"]*"')
_NETWORKX_DATA = re.compile(r"""[\s,;]"?\{(?:\}|['"].*\})"?$""")
_QUOTED_OR_COMMENT = re.compile(r'("[^"]*")|\s#.*')
_NUMBERS_AND_COMMENT = re.compile(r"([\d\s.,;+-]*)\s#.*")
_DECIMAL_COMMA_WEIGHT = re.compile(rf"[^\s,]+ +[^\s,]+ +{NUMBER}")


class Row(NamedTuple):
    """The fields of a line, without the empty ones at its end."""

    line: int
    fields: list[str]


def split_rows(source: Source, delimiter: str | None) -> Iterator[Row]:
    """Yield the rows of a file. The first one shows the delimiter, unless that is given."""
    separator = DELIMITERS[delimiter] if delimiter else None
    for line, text in source.lines():
        if text.startswith("sep=") and (hint := _EXCEL_HINT.fullmatch(text)):
            separator = separator or hint[1]
            continue
        separator = separator or _detect_separator(source, text)
        try:
            fields = _split(_without_trailer(text, separator), separator)
        except csv.Error as error:
            raise source.error(line, f"bad quotes in {excerpt(text)} ({error})") from None
        while fields and not fields[-1]:
            fields.pop()
        yield Row(line, fields)


def _detect_separator(source: Source, first: str) -> str:
    bare = _QUOTED.sub("name", _without_trailer(first, ",")).partition(" # ")[0].strip()
    has_tab = "\t" in bare and ",\t" not in bare and ";\t" not in bare
    if has_tab:
        return "\t" if all("\t" in text for _, text in source.lines()) else " "
    if ";" in bare:
        return ";"
    return "," if "," in bare and not _DECIMAL_COMMA_WEIGHT.fullmatch(bare) else " "


def _without_trailer(text: str, separator: str) -> str:
    """Drop a comment after the edge, and the dictionary that NetworkX writes there."""
    text = text.rstrip()
    if text.endswith(("}", '}"')):
        text = _NETWORKX_DATA.sub("", text)
    if "#" not in text:
        return text
    if separator == " ":
        return _QUOTED_OR_COMMENT.sub(lambda match: match[1] or "", text)
    # Where names may have spaces, "Room #2" is a name.
    numbers = _NUMBERS_AND_COMMENT.fullmatch(text)
    return numbers[1] if numbers else text


def _split(text: str, separator: str) -> list[str]:
    if '"' in text:
        if separator == " ":
            text = text.replace("\t", " ").strip()
        fields = next(csv.reader([text], delimiter=separator, skipinitialspace=True, strict=True))
    elif separator == " ":
        return text.split()
    else:
        fields = text.split(separator)
    return [field.strip() for field in fields]
