"""Errors and warnings about a file, with the options that would settle them."""

from collections.abc import Callable
from typing import NamedTuple

__all__ = ["Choice", "GraphFileError", "GraphFileWarning", "Notice", "excerpt"]

_EXCERPT_LENGTH = 40


class Choice(NamedTuple):
    """A value for an option of ``read_graph``, and what it is good for."""

    option: str
    value: object
    purpose: str


def _as_keyword(choice: Choice) -> str:
    return f"{choice.option}={choice.value!r}"


class Notice(Exception):
    """A remark on a file. Its choices are kept apart, as the command spells options its own way."""

    def __init__(self, cause: str, *choices: Choice) -> None:
        super().__init__(cause, *choices)
        self.cause = cause
        self.choices = choices

    def describe(self, spell: Callable[[Choice], str]) -> str:
        """Return the cause, followed by the ways out."""
        ways = ", or ".join(f"{spell(choice)} {choice.purpose}" for choice in self.choices)
        return f"{self.cause}; pass {ways}" if ways else self.cause

    def __str__(self) -> str:
        return self.describe(_as_keyword)


class GraphFileError(Notice, ValueError):
    """A file is malformed, ambiguous, too large, or in a format that is not read."""


class GraphFileWarning(Notice, UserWarning):
    """A file was read in its usual meaning, but has another."""


def excerpt(text: str) -> str:
    """Quote text from a file, shortened to fit in a message."""
    return repr(text if len(text) <= _EXCERPT_LENGTH else text[:_EXCERPT_LENGTH] + "...")
