"""The algorithms by name."""

from collections.abc import Callable
from importlib import import_module

from sage_pfd._ground.arguments import as_integer, check_choice
from sage_pfd._solvers.run import Run

__all__ = ["APPROXIMATE", "EXACT", "Algorithm", "exact_algorithm"]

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
_PARALLEL = ("auto", "search", "lp", "kernel")
_MOST_WORKERS = 256


def exact_algorithm(name: str, trials: object, workers: object) -> Algorithm:
    """Return the algorithm of this name, and refuse an option that it would ignore."""
    check_choice("algorithm", name, EXACT)
    if trials is not None and name != "randomized":
        raise ValueError(f"trials is an option of algorithm='randomized', not of {name!r}")
    count = as_integer("workers", workers, 1)
    if count > _MOST_WORKERS:
        raise ValueError(f"workers must be at most {_MOST_WORKERS}, not {count}")
    if count > 1 and name not in _PARALLEL:
        raise ValueError(f"algorithm={name!r} runs in one process, so workers must be 1")
    return EXACT[name]
