"""A pool of processes that ends with the command."""

import multiprocessing
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

__all__ = ["worker_pool"]


@contextmanager
def worker_pool(count: int) -> Iterator[Executor]:
    """Yield a pool that does not wait for work in hand when the block is left."""
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(count) as pool:
        try:
            yield pool
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise
