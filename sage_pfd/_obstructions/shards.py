"""The work on one shard, in whichever process it is sent to."""

import subprocess
from functools import cache

from sage_pfd._ground.clock import Clock
from sage_pfd._ground.sage import geng_path
from sage_pfd._minors.family import traits_of
from sage_pfd._obstructions.plan import Plan, Shard
from sage_pfd._obstructions.sieve import Sieve

__all__ = ["nauty_version", "search_shard"]

_BYTES_AT_ONCE = 1 << 16


@cache
def nauty_version() -> str:
    """Name the release of nauty. Two releases need not agree on which graph is in which shard."""
    reply = subprocess.run([geng_path(), "--version"], capture_output=True, text=True, check=False)
    return reply.stdout.strip() or "an unknown version"


def search_shard(plan: Plan, shard: Shard, nauty: str) -> list[str]:
    """Return the obstructions of a shard in graph6, provided that this process has that nauty."""
    if nauty != nauty_version():
        raise RuntimeError(
            f"a worker has {nauty_version()} and the search began with {nauty}: "
            "their shards need not fit together"
        )
    sizes = plan.sizes(shard.order)
    command = [
        geng_path(),
        "-q",
        f"-d{plan.least_degree()}",
        str(shard.order),
        f"{sizes[0]}:{sizes[-1]}",
        f"{shard.residue}/{shard.modulus}",
    ]
    sieve = Sieve(traits_of(plan.family).recogniser(Clock()), plan.k)
    found = []
    # Sage's own wrapper would build a Graph for each line, at many times the cost of the test.
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as geng:
        assert geng.stdout is not None
        try:
            while lines := geng.stdout.readlines(_BYTES_AT_ONCE):
                found += sieve.sift(lines, shard.order)
            _, complaint = geng.communicate()
        finally:
            geng.kill()
    if geng.returncode:
        raise RuntimeError(
            f"nauty's geng stopped with status {geng.returncode} before the end of a shard: "
            f"{complaint.decode(errors='replace').strip() or 'it gave no reason'}"
        )
    return found
