"""The largest files and graphs that are read."""

__all__ = ["FREE_GZIP_BYTES", "MAX_BYTES", "MAX_EDGES", "MAX_GZIP_RATIO", "MAX_VERTICES"]

MAX_VERTICES = 20_000_000
MAX_EDGES = 50_000_000
MAX_BYTES = 2**30

# Lists of edges shrink less than twentyfold. Small files may shrink by any factor.
MAX_GZIP_RATIO = 100
FREE_GZIP_BYTES = 2**24
