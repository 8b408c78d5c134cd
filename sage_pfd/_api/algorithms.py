"""The algorithms by name."""

from collections.abc import Callable
from importlib import import_module

from sage_pfd._solvers.run import Run

__all__ = ["APPROXIMATE", "EXACT", "Algorithm"]

Algorithm = Callable[[Run], None]


def _at(module: str, function: str) -> Algorithm:
    return lambda run: getattr(import_module(f"sage_pfd.{module}"), function)(run)


EXACT: dict[str, Algorithm] = {
    "auto": _at("_solvers.exact", "solve"),
    "search": _at("_solvers.exact", "solve_by_search"),
    "lp": _at("_solvers.exact", "solve_by_program"),
    "treewidth": _at("_solvers.treewidth", "solve_by_tables"),
    "randomized": _at("_solvers.paper.randomized", "solve_randomized"),
    "buckets": _at("_solvers.paper.buckets", "solve_by_buckets"),
    "kernel": _at("_kernel.solver", "solve_by_kernel"),
}
APPROXIMATE: dict[str, Algorithm] = {
    "auto": _at("_solvers.exact", "approximate"),
    "randomized": _at("_solvers.paper.approximation", "approximate_randomized"),
}
