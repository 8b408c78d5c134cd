"""The text of a file, line by line."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

from sage_pfd._io import limits
from sage_pfd._io.notices import Choice, GraphFileError, GraphFileWarning

__all__ = ["COMMENT_MARKS", "Source"]

COMMENT_MARKS = ("#", "%", "//")

_LINE = re.compile(r"(\n*)([^\n]*)")
# Spreadsheets save an empty row as its separators.
_BLANK = re.compile(r'(?:[\s,;]|"")*+')


@dataclass(frozen=True)
class Source:
    """A decoded file, and the name that messages give it."""

    name: str
    text: str
    encoding_is_guessed: bool = False

    def lines(self, *, comments: bool = False) -> Iterator[tuple[int, str]]:
        """Yield the numbered lines that have content, or else those that are comments."""
        number = 1
        for match in _LINE.finditer(self.text):
            breaks, line = match.groups()
            number += len(breaks)
            if line.lstrip().startswith(COMMENT_MARKS) == comments and not _BLANK.fullmatch(line):
                yield number, line

    def error(self, line: int | None, cause: str, *choices: Choice) -> GraphFileError:
        """Return an error about a line, or about the whole file for ``None``."""
        return GraphFileError(self._locate(line, cause), *choices)

    def warn(self, line: int | None, cause: str, *choices: Choice) -> None:
        """Report that a line or the whole file has a second reading."""
        warnings.warn(GraphFileWarning(self._locate(line, cause), *choices), stacklevel=2)

    def check_size(self, line: int | None, vertices: int = 0, edges: int = 0) -> None:
        """Refuse a graph above the limits, before any memory goes to it."""
        for count, limit, noun in [
            (vertices, limits.MAX_VERTICES, "vertices"),
            (edges, limits.MAX_EDGES, "edges"),
        ]:
            if count > limit:
                raise self.error(line, f"{count:,} {noun} exceed the limit of {limit:,}")

    def _locate(self, line: int | None, cause: str) -> str:
        return f"{self.name}: {cause}" if line is None else f"{self.name}, line {line}: {cause}"
