"""Exact solvers, their bounds and their heuristics."""
