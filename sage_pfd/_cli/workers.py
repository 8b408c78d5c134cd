"""A pool of processes that ends with the command."""

import multiprocessing
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, InvalidStateError, ProcessPoolExecutor
from contextlib import contextmanager

__all__ = ["worker_pool"]


@contextmanager
def worker_pool(count: int) -> Iterator[Executor]:
    """Yield a pool that leaves Ctrl-C to this process, and then drops the work in hand."""
    others, report = set(multiprocessing.active_children()), threading.excepthook
    pool = ProcessPoolExecutor(
        count, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield pool
    except BaseException:
        # Python 3.11 prints a traceback when a pool with cancelled work loses its workers.
        threading.excepthook = lambda info: info.exc_type is InvalidStateError or report(info)
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        raise
    finally:
        pool.shutdown()
        threading.excepthook = report
