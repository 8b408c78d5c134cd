"""GraphML. Expat streams it, where NetworkX would hold the whole tree and lose the lines."""

from xml.parsers import expat

from sage_pfd._io.declared import Declarations
from sage_pfd._io.listing import Listing
from sage_pfd._io.notices import excerpt
from sage_pfd._io.options import Options
from sage_pfd._io.source import Source

__all__ = ["read_graphml"]

# What these hold belongs to other programs, whatever its tags are.
_FOREIGN = ("data", "key", "desc")


def read_graphml(source: Source, options: Options) -> Listing:
    """Read the nodes and edges. Each ``edge`` element is an edge of its own."""
    declarations = Declarations(source, options)
    parser = expat.ParserCreate()
    # XML allows nothing before its declaration, not even an empty line.
    text = source.text.lstrip()
    lines_above = source.line_at(len(source.text) - len(text)) - 1
    depth = foreign_depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, foreign_depth
        tag, line = tag.rpartition(":")[2], parser.CurrentLineNumber + lines_above
        depth += 1
        if depth == 1 and tag != "graphml":
            raise source.error(line, f"this XML is {excerpt(tag)}, and only GraphML is read")
        if foreign_depth or tag in _FOREIGN:
            foreign_depth += 1
        elif tag == "hyperedge":
            raise source.error(line, "this is a hypergraph")
        else:
            _declare(declarations, line, tag, attributes)

    def end(_tag: str) -> None:
        nonlocal depth, foreign_depth
        depth, foreign_depth = depth - 1, max(foreign_depth - 1, 0)

    def refuse_entity(*_: object) -> None:
        line = parser.CurrentLineNumber + lines_above
        raise source.error(line, "entities are not read, as they may expand without bound")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = f"malformed XML: {expat.ErrorString(error.code)}"
        raise source.error(error.lineno + lines_above, cause) from None
    return declarations.to_listing("keep")


def _declare(declarations: Declarations, line: int, tag: str, attributes: dict[str, str]) -> None:
    if tag == "edge":
        if attributes.get("directed") in ("true", "1"):
            declarations.directed(line)
        declarations.edge(line, attributes.get("source"), attributes.get("target"))
    elif tag == "node":
        declarations.node(line, attributes.get("id"))
    elif tag == "graph":
        declarations.graph(line)
        if attributes.get("edgedefault") == "directed":
            declarations.directed(line)
