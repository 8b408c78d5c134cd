"""The search over all shards: here or on an executor, with progress and checkpoints."""

from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from time import monotonic

from sage_pfd._ground.progress import Progress, show_count
from sage_pfd._obstructions.checkpoint import State
from sage_pfd._obstructions.plan import Plan, Shard
from sage_pfd._obstructions.shards import nauty_version, search_shard

__all__ = ["search"]

# Enough to keep a cluster busy, and few enough to cancel at once.
_MOST_PENDING = 1024
_SECONDS_BETWEEN_LOOKS = 0.2
_SECONDS_BETWEEN_SAVES = 1.0

Results = Generator[tuple[Shard, list[str]], None, None]


def _work_here(state: State, shards: list[Shard]) -> Results:
    for shard in shards:
        yield shard, search_shard(state.plan, shard, state.nauty)


def _work_on(executor: Executor, state: State, shards: list[Shard], bar: Progress) -> Results:
    waiting = iter(shards)
    pending: dict[Future[list[str]], Shard] = {}
    try:
        while True:
            for shard in islice(waiting, _MOST_PENDING - len(pending)):
                pending[executor.submit(search_shard, state.plan, shard, state.nauty)] = shard
            if not pending:
                return
            finished, _ = wait(pending, _SECONDS_BETWEEN_LOOKS, FIRST_COMPLETED)
            # A failure comes last, so that the results beside it reach the checkpoint.
            for future in sorted(finished, key=lambda f: f.cancelled() or bool(f.exception())):
                yield pending.pop(future), future.result()
            bar.advance(0)
    finally:
        for future in pending:
            future.cancel()


@contextmanager
def _resumed(plan: Plan, checkpoint: Path | None) -> Iterator[State]:
    """Give the state from the checkpoint, and save it however the block ends."""
    state = State(plan, nauty_version())
    if checkpoint is None:
        yield state
        return
    if checkpoint.exists():
        state.load(checkpoint)
    else:
        state.save(checkpoint)  # A path that cannot be written must fail before the work.
    before = len(state.done)
    try:
        yield state
    finally:
        if len(state.done) > before:
            state.save(checkpoint)


def search(plan: Plan, executor: Executor | None, checkpoint: Path | None) -> set[str]:
    """Return the obstructions in graph6."""
    shards = plan.shards()
    with (
        _resumed(plan, checkpoint) as state,
        show_count("obstructions", len(shards), done=len(state.done), unit="shard") as bar,
    ):
        left = [shard for shard in shards if shard not in state.done]
        results = (
            _work_here(state, left) if executor is None else _work_on(executor, state, left, bar)
        )
        next_save = monotonic()
        with closing(results):
            for shard, found in results:
                state.record(shard, found)
                bar.note = f"{len(state.found)} found"
                bar.advance()
                if checkpoint is not None and monotonic() >= next_save:
                    state.save(checkpoint)
                    next_save = monotonic() + _SECONDS_BETWEEN_SAVES
    return state.found
