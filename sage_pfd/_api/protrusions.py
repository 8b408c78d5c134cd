"""Boundaried graphs and lossless protrusion replacement."""

__all__: list[str] = []
