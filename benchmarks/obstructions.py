"""Time the search for obstructions on the reference rows, and on one worker against two."""

import argparse
import csv
import os
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from time import perf_counter

from sage_pfd import families, obstructions

REFERENCE = Path(__file__).resolve().parents[2] / "shared" / "graphs" / "obstructions.tsv"
PARALLEL_SEARCH = (families.cactus(), 1, 10)


def cpu_seconds():
    """Return the time of this process and of nauty."""
    return sum(os.times()[:4])


def time_reference_rows(path):
    """Print the count and the time of each row, and return whether all counts agree."""
    print("| family | k | max_order | expected | found | seconds | CPU seconds |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    with path.open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    agree = True
    for row in rows:
        family = families.from_name(row["family"])
        start, cpu = perf_counter(), cpu_seconds()
        count = len(obstructions(family, int(row["k"]), int(row["max_order"])))
        times = f"{perf_counter() - start:.2f} | {cpu_seconds() - cpu:.2f}"
        print(f"| {' | '.join(row.values())} | {count} | {times} |", flush=True)
        agree &= count == int(row["count"])
    return agree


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


def time_workers():
    """Print the speed of two workers over that of one, once they have started."""
    pools = {"ProcessPoolExecutor": ProcessPoolExecutor}
    if find_spec("distributed"):
        pools["Dask"] = dask_workers
    print("\n| executor | found | one worker, seconds | two workers, seconds | ratio |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for name, pool in pools.items():
        seconds, found = [], []
        for count in (1, 2):
            with pool(count) as executor:
                obstructions(families.forest(), 1, 9, executor=executor)
                start = perf_counter()
                found.append(obstructions(*PARALLEL_SEARCH, executor=executor))
                seconds.append(perf_counter() - start)
        assert found[0] == found[1]
        one, two = seconds
        print(f"| {name} | {len(found[0])} | {one:.1f} | {two:.1f} | {one / two:.2f} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reference", type=Path, default=REFERENCE, help="the table of counts")
    parser.add_argument("--only", choices=["rows", "workers"])
    options = parser.parse_args()
    if options.only != "workers":
        if not options.reference.is_file():
            print(f"There is no {options.reference}, so its rows are left out.")
        elif not time_reference_rows(options.reference):
            raise SystemExit("a count differs from the reference")
    if options.only != "rows":
        time_workers()
