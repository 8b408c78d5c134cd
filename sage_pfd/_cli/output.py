"""Where a report goes."""

import argparse
import io
import json
import os
import sys
from pathlib import Path

from sage_pfd._cli.report import Report
from sage_pfd._ground.atomic import write_atomically

__all__ = ["add_output", "check_targets", "deliver", "writable_path"]


def add_output(parser: argparse.ArgumentParser) -> None:
    """Add ``--json`` and ``--output``."""
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "-o",
        "--output",
        type=writable_path,
        metavar="FILE",
        help="print to FILE, whole or not at all",
    )


def writable_path(name: str) -> str:
    """Refuse before the work a file that could not be written after it."""
    path = Path(name)
    try:
        is_writable = not path.is_dir() and os.access(
            path if path.exists() else path.parent, os.W_OK
        )
        is_writable = is_writable and path.parent.is_dir()
    except OSError:
        is_writable = False
    if not is_writable:
        raise argparse.ArgumentTypeError(
            f"cannot write {name!r}: it must be a file in a folder that exists and is writable"
        )
    return name


def check_targets(arguments: argparse.Namespace) -> None:
    """Refuse to write over an input, or to write one file twice."""
    given = vars(arguments)
    inputs = [given.get("file") or "-", *",".join(arguments.family).split(",")]
    taken = {os.path.realpath(name) for name in inputs if os.path.isfile(name)}  # noqa: PTH113
    for name in filter(None, map(given.get, ("checkpoint", "save_graph", "output"))):
        if os.path.realpath(name) in taken:
            raise ValueError(f"{name} is already in use by this command: write to another file")
        taken.add(os.path.realpath(name))


def deliver(report: Report, arguments: argparse.Namespace) -> None:
    """Print or save the report."""
    text = (
        json.dumps(report.fields, default=_as_json) if arguments.json else "\n".join(report.lines)
    )
    if arguments.output in (None, "-"):
        _print(text)
        return
    try:
        write_atomically(arguments.output, f"{text}\n".encode())
    except OSError:
        # A full disk must not cost the answer.
        _print(text)
        raise


def _print(text: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Nor must a name that the terminal cannot show.
        sys.stdout.reconfigure(errors="backslashreplace")
    print(text, flush=True)


def _as_json(value: object) -> object:
    return value.__index__() if hasattr(value, "__index__") else str(value)
