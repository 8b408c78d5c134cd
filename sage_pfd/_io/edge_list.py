"""Edge lists: a row for each edge, whose ends stand in two of the columns."""

import sys
from array import array
from collections.abc import Iterable

from sage_pfd._io.header import has_weight_title, is_header, titled_columns
from sage_pfd._io.labels import label_vertices
from sage_pfd._io.listing import Listing
from sage_pfd._io.notices import Choice, GraphFileError, excerpt
from sage_pfd._io.numerals import is_number
from sage_pfd._io.options import Options
from sage_pfd._io.rows import Row, split_rows
from sage_pfd._io.source import Source

__all__ = ["read_edge_list"]

_COLUMNS = Choice("columns", (1, 2), "or whichever two hold the ends, to ignore the others")


def read_edge_list(source: Source, options: Options) -> Listing:
    """Read an edge list, with or without a header."""
    rows = split_rows(source, options.delimiter)
    first = next(rows, None)
    if first is None:
        return Listing(source, [], [], [])
    titled = None if options.header is False else titled_columns(first)
    given = options.columns and (int(options.columns[0]) - 1, int(options.columns[1]) - 1)
    table = _Table(source, given or titled or (0, 1))
    table.extend(rows)
    header = options.header
    if header is None:
        ends = [first.fields[column] for column in table.columns if column < len(first.fields)]
        header = bool(titled or len(ends) == 2) and is_header(
            source, first, ends, table.names, len(table.edges)
        )
    if not header:
        table.prepend(first)
    if not table.edges and options.format is None:
        raise source.error(
            first.line,
            "there is a header but no edge",
            Choice("header", False, "to read it as an edge"),
            Choice("format", "edgelist", "to read the empty graph"),
        )
    if given is None and titled:
        table.check_fits_under(first)
    elif given is None:
        table.check_third_column(first if header else None)
    return table.to_listing(options.labels)


class _Table:
    """The edges among the rows, and what is needed to judge the other columns."""

    def __init__(self, source: Source, columns: tuple[int, int]) -> None:
        self.source = source
        self.columns = columns
        self.edges: list[tuple[str, str]] = []
        self.lines = array("q")
        self.names: dict[str, int] = {}
        self._first_of_width: dict[int, Row] = {}
        self._third_fields: dict[str, int] = {}

    def extend(self, rows: Iterable[Row]) -> None:
        tail, head = self.columns
        last = max(self.columns)
        for row in rows:
            line, fields = row
            if len(fields) <= last or not fields[tail] or not fields[head]:
                raise self.source.error(
                    line,
                    f"expected vertices in columns {tail + 1} and {head + 1}, not {_quote(row)}",
                )
            u, v = sys.intern(fields[tail]), sys.intern(fields[head])
            self.edges.append((u, v))
            self.lines.append(line)
            self.names.setdefault(u, line)
            self.names.setdefault(v, line)
            self._first_of_width.setdefault(len(fields), row)
            if len(fields) == 3:
                self._third_fields.setdefault(fields[2], line)
            if len(self.edges) % 2**16 == 0:
                self.source.check_size(line, len(self.names), len(self.edges))

    def prepend(self, row: Row) -> None:
        """Add the first row, which is judged after all the others."""
        self.extend([row])
        self.edges.insert(0, self.edges.pop())
        self.lines.insert(0, self.lines.pop())
        opening = dict.fromkeys(self.edges[0], row.line)
        self.names = opening | self.names | opening
        self._first_of_width[len(row.fields)] = row
        if len(row.fields) == 3:
            self._third_fields[row.fields[2]] = row.line

    def check_fits_under(self, header: Row) -> None:
        """Refuse titles that may stand above the wrong columns."""
        widest = self._first_of_width.get(max(self._first_of_width, default=0), header)
        excess = len(widest.fields) - len(header.fields)
        # A title with a space in it counts as two, and shifts those after it.
        if excess > 0 or (excess < 0 and max(self.columns) > 1):
            raise self._ragged(widest, header)

    def check_third_column(self, header: Row | None) -> None:
        """Refuse all but two ends and a weight: other tables may be lists of neighbours."""
        rows = sorted(self._first_of_width.values())
        if len(rows) > 1:
            raise self._ragged(rows[1], rows[0])
        if not rows or len(rows[0].fields) == 2:
            return
        if header is not None and not all(map(is_number, header.fields)):
            if not has_weight_title(header):
                cause = f"the header {_quote(header)} does not say which columns hold the ends"
                raise self.source.error(header.line, cause, _COLUMNS)
            self.check_fits_under(header)
        elif len(rows[0].fields) > 3 or self._third_column_may_hold_vertices():
            cause = f"{_quote(rows[0])} may be a list of neighbours or a row of a matrix or table"
            raise self.source.error(rows[0].line, cause, _COLUMNS)
        words = [
            (line, field) for field, line in self._third_fields.items() if not is_number(field)
        ]
        if words:
            line, word = min(words)
            cause = f"the third column holds {excerpt(word)}, which is no weight"
            raise self.source.error(line, cause, _COLUMNS)

    def to_listing(self, labels: str | None) -> Listing:
        self.source.check_size(None, len(self.names), len(self.edges))
        vertex = label_vertices(self.source, self.names, labels)
        edges = [(vertex[u], vertex[v]) for u, v in self.edges]
        return Listing(self.source, list(dict.fromkeys(vertex.values())), edges, self.lines)

    def _third_column_may_hold_vertices(self) -> bool:
        if len(self._third_fields) < 2 or not self._third_fields.keys() <= self.names.keys():
            return False
        is_matrix = len(self.edges) == 3 and self.names.keys() <= {"0", "1"}
        # Lists of neighbours and numbered rows both open each row with a new name.
        return is_matrix or len({u for u, _ in self.edges}) == len(self.edges)

    def _ragged(self, row: Row, model: Row) -> GraphFileError:
        cause = f"{_quote(row)} has {len(row.fields)} columns, but line {model.line} has"
        return self.source.error(row.line, f"{cause} {len(model.fields)}", _COLUMNS)


def _quote(row: Row) -> str:
    return excerpt(" ".join(row.fields))
