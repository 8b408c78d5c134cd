"""A forked process that answers requests."""

import os
import signal
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from traceback import format_exc
from typing import Any

from sage_pfd._ground.clock import Clock

__all__ = ["Fork"]

_SECONDS_BETWEEN_POLLS = 0.05


class Fork:
    """Calls ``serve`` on each request in a copy of this process, which ends when this one does."""

    def __init__(self, serve: Callable[[Any], Any], clock: Clock) -> None:
        self._clock = clock
        self._pipe, other_end = Pipe()
        # Not a Process of multiprocessing: the workers of a pool may not start those.
        self._pid = os.fork()
        if self._pid:
            other_end.close()
            return
        try:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            self._pipe.close()
            clock.deadline = float("inf")
            while True:
                other_end.send((True, serve(other_end.recv())))
        except Exception:  # noqa: BLE001 - it is raised in the other process
            other_end.send((False, format_exc()))
        finally:
            os._exit(0)

    def send(self, request: Any) -> None:
        """Hand over a request."""
        with suppress(BrokenPipeError):  # ``receive`` reports it
            self._pipe.send(request)

    def receive(self) -> Any:
        """Wait for the answer, for as long as the clock allows."""
        while not self._pipe.poll(_SECONDS_BETWEEN_POLLS):
            self._clock.poll()
        try:
            succeeded, answer = self._pipe.recv()
        except (EOFError, ConnectionResetError):
            raise RuntimeError("a worker process died, perhaps for lack of memory") from None
        if not succeeded:
            raise RuntimeError(f"a worker process failed:\n{answer}")
        return answer

    def close(self) -> None:
        """End the process."""
        self._pipe.close()
        with suppress(ChildProcessError, ProcessLookupError):
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)
