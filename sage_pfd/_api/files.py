"""Reading graphs from files."""

from sage_pfd._io import read_graph

__all__ = ["read_graph"]
