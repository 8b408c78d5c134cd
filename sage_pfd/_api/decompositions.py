"""The paper's decompositions and covers."""

__all__: list[str] = []
