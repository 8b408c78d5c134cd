"""A time limit for Sage's own routines, which poll no clock."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from sage_pfd._ground.clock import Clock
from sage_pfd._ground.errors import OutOfTimeError
from sage_pfd._ground.sage import AlarmInterrupt

__all__ = ["interrupt_after"]

_SOONEST = 1e-3
_LATEST = 1e8


@contextmanager
def interrupt_after(clock: Clock) -> Iterator[None]:
    """Raise ``OutOfTimeError`` in the block at the deadline. A caller's ``alarm`` still rings."""
    callers, _ = signal.getitimer(signal.ITIMER_REAL)
    if clock.remaining() >= (callers or _LATEST):
        yield
        return
    start = monotonic()
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, max(clock.remaining(), _SOONEST))
            yield
        finally:
            left = max(callers - (monotonic() - start), _SOONEST) if callers else 0
            signal.setitimer(signal.ITIMER_REAL, left)
    except AlarmInterrupt:
        raise OutOfTimeError from None
