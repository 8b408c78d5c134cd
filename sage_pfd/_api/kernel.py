"""The polynomial kernel."""

__all__: list[str] = []
