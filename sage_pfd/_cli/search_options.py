"""The options that steer a search."""

import argparse
import math
from collections.abc import Collection

__all__ = ["add_search_options"]


def add_search_options(parser: argparse.ArgumentParser, algorithms: Collection[str]) -> None:
    """Add ``--algorithm``, ``--time-limit`` and ``--seed``."""
    parser.add_argument(
        "--algorithm", choices=algorithms, default="auto", help="the method (default: auto)"
    )
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="stop searching after this long (default: never)",
    )
    parser.add_argument("--seed", type=int, metavar="N", help="repeat a run's random choices")


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise argparse.ArgumentTypeError(f"expected a number of seconds, 0 or more, not {text!r}")
    return seconds
