"""Parsing the command line, running a subcommand, and printing its outcome."""

import argparse
import io
import json
import os
import sys
import warnings
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version

from sage_pfd._cli import minor, solve
from sage_pfd._cli.graph_file import spell_option
from sage_pfd._cli.report import ExitCode, Report
from sage_pfd._io.notices import GraphFileWarning, Notice

__all__ = ["main"]

_SUBCOMMANDS = (solve, minor)
_EXIT_CODES = """\
exit codes:
  0    a set or a model was found
  1    the program failed
  2    a mistake in the command or in a file
  3    time ran out before the question was settled
  4    it is proved that there is no such set or model
  130  interrupted
"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    arguments = _parser().parse_args(argv)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", GraphFileWarning)
            warnings.showwarning = lambda message, *_: _tell("warning", message)
            report: Report = arguments.run(arguments)
        _print(report, as_json=arguments.json)
    except BrokenPipeError:
        # Python flushes once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ExitCode.BROKEN_PIPE
    except (ValueError, OSError) as error:
        _tell("error", error)
        return ExitCode.BAD_INPUT
    except (ImportError, MemoryError) as error:
        _tell("error", str(error) or "out of memory")
        return ExitCode.FAILURE
    except KeyboardInterrupt:
        _tell("error", "interrupted")
        return ExitCode.INTERRUPTED
    return report.code


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sage-pfd",
        description="Delete the fewest vertices from a graph so that no forbidden minor remains.",
        epilog=_EXIT_CODES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"sage-pfd {_version()}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in _SUBCOMMANDS:
        subparser = subparsers.add_parser(
            module.NAME,
            help=module.SUMMARY,
            description=module.DESCRIPTION,
            epilog=f"{module.EXAMPLES}\n{_EXIT_CODES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        module.add_arguments(subparser)
        subparser.add_argument("--json", action="store_true", help="print one JSON object")
        subparser.set_defaults(run=module.run)
    return parser


def _version() -> str:
    try:
        return version("sage-pfd")
    except PackageNotFoundError:
        return "(not installed)"


def _print(report: Report, *, as_json: bool) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal cannot show must not cost the answer.
        sys.stdout.reconfigure(errors="backslashreplace")
    print(json.dumps(report.fields) if as_json else "\n".join(report.lines), flush=True)


def _tell(kind: str, problem: object) -> None:
    if isinstance(problem, Notice):
        problem = problem.describe(spell_option)
    elif isinstance(problem, OSError) and problem.filename is not None:
        problem = f"{problem.filename}: {problem.strerror}"
    print(f"sage-pfd: {kind}: {problem}", file=sys.stderr)
