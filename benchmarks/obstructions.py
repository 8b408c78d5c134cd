"""Time the search for obstructions on the reference rows, and on one worker against two."""

import csv
import os
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from importlib.util import find_spec
from time import perf_counter

from common import header, row, run_parts

from sage_pfd import families, obstructions

# nauty runs beside its worker. Here its share of the work is small, so a worker is about one core.
PARALLEL_SEARCH = {"F": families.outerplanar(), "k": 1, "max_order": 10, "max_size": 19}


def cpu_seconds():
    """Return the time of this process and of nauty."""
    return sum(os.times()[:4])


def rows(arguments):
    """Print the count and the time of each reference row, and stop at a count that differs."""
    path = arguments.graphs / "obstructions.tsv"
    if not path.is_file():
        print(f"There is no {path}, so its rows are left out.")
        return
    with path.open() as file:
        lines = list(csv.DictReader(file, delimiter="\t"))
    header("Reference rows", *lines[0], "found", "seconds", "CPU seconds")
    for line in lines:
        family = families.from_name(line["family"])
        start, cpu = perf_counter(), cpu_seconds()
        count = len(obstructions(family, int(line["k"]), int(line["max_order"])))
        row(*line.values(), count, perf_counter() - start, cpu_seconds() - cpu)
        if count != int(line["count"]):
            raise SystemExit("this count differs from the reference")


@contextmanager
def dask_workers(count):
    """Give an executor on a cluster of this machine."""
    from distributed import Client, LocalCluster  # noqa: PLC0415 - Dask is an extra

    with (
        LocalCluster(
            n_workers=count, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client.get_executor()


def workers(_arguments):
    """Print the speed of two workers over that of one, once they have started."""
    pools = {"ProcessPoolExecutor": ProcessPoolExecutor}
    if find_spec("distributed"):
        pools["Dask"] = dask_workers
    header("Seconds by workers", "executor", "found", "one", "two", "ratio")
    for name, pool in pools.items():
        seconds, found = [], []
        for count in (1, 2):
            with pool(count) as executor:
                obstructions(families.forest(), 1, 9, executor=executor)
                start = perf_counter()
                found.append(obstructions(**PARALLEL_SEARCH, executor=executor))
                seconds.append(perf_counter() - start)
        assert found[0] == found[1]
        one, two = seconds
        row(name, len(found[0]), one, two, one / two)


if __name__ == "__main__":
    run_parts(__doc__, rows, workers)
