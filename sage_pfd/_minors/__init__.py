"""Families, recognisers and the search for models."""
