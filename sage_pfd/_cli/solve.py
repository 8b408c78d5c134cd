"""The subcommand ``solve``."""

import argparse

from sage_pfd import Solution, Undecided, deletion_set
from sage_pfd._api.deletion import ALGORITHMS
from sage_pfd._cli.graph_file import add_graph_file, describe_graph, read_graph_file
from sage_pfd._cli.patterns import add_family, read_family
from sage_pfd._cli.report import ExitCode, Report, spell_vertices
from sage_pfd._cli.search_options import add_search_options

__all__ = ["DESCRIPTION", "EXAMPLES", "NAME", "SUMMARY", "add_arguments", "run"]

NAME = "solve"
SUMMARY = "find a smallest set of vertices whose deletion leaves no minor in a family"
DESCRIPTION = """\
Find a smallest set of vertices whose deletion leaves no minor in a family.
At the time limit, print the best set found and a proved lower bound.
"""
EXAMPLES = """\
examples:
  sage-pfd solve roads.gr --family forest
  sage-pfd solve roads.gr --family treewidth2 -k 10 --time-limit 60 --json
  sage-pfd solve - --family 'C~,DFw' < edges.csv
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the subcommand's arguments."""
    add_graph_file(parser)
    add_family(parser)
    parser.add_argument(
        "-k", type=int, help="find any set of at most K vertices, or prove that there is none"
    )
    add_search_options(parser, ALGORITHMS)


def run(arguments: argparse.Namespace) -> Report:
    """Solve the instance."""
    family = read_family(arguments)
    graph = read_graph_file(arguments)
    k = arguments.k
    try:
        solution = deletion_set(
            graph,
            family,
            k,
            algorithm=arguments.algorithm,
            time_limit=arguments.time_limit,
            seed=arguments.seed,
        )
    except Undecided as undecided:
        solution, bound, code = undecided.solution, undecided.lower_bound or 0, ExitCode.UNDECIDED
        verdict = f"undecided: time ran out before a set of size at most {k} was found or ruled out"
    else:
        if solution is None:
            bound, code = max(k + 1, 0), ExitCode.NONE
            verdict = f"none: no deletion set has size at most {k}"
        else:
            bound, code = solution.lower_bound, ExitCode.FOUND
            verdict = "optimal" if solution.is_optimal else "found, not proved optimal"
    lines = [describe_graph(graph), f"family: {family}", f"result: {verdict}"]
    lines.append(f"lower bound: {bound}")
    if solution is not None:
        lines += [f"size: {len(solution)}", f"vertices: {spell_vertices(solution)}".rstrip()]
    return Report(code, lines, {"status": code.status, **_fields(solution, int(bound))})


def _fields(solution: Solution | None, lower_bound: int) -> dict[str, object]:
    return {
        "size": None if solution is None else len(solution),
        "vertices": None if solution is None else list(solution),
        "lower_bound": lower_bound,
        "is_optimal": solution is not None and bool(solution.is_optimal),
    }
