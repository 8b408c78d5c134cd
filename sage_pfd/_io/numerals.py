"""What counts as a number in a file."""

import re
from decimal import Decimal

__all__ = ["NUMBER", "as_count", "as_number", "is_number"]

# The bounds keep every conversion cheap. A longer run of digits is just a name.
NUMBER = r"[+-]?(?:[0-9]{1,99}(?:[.,][0-9]{0,99})?|\.[0-9]{1,99})(?:[eE][+-]?[0-9]{1,3})?"

_NUMBER = re.compile(NUMBER)


def is_number(text: str) -> bool:
    """Tell whether this is a decimal number, with a point or a comma."""
    return _NUMBER.fullmatch(text) is not None and not text.endswith(",")


def as_number(text: str) -> Decimal:
    """Return the exact value of a text that passes ``is_number``."""
    return Decimal(text.replace(",", "."))


def as_count(text: str) -> int | None:
    """Return the value of a run of digits, or ``None`` for any other text."""
    return int(text) if text.isascii() and text.isdigit() and len(text) < 100 else None
