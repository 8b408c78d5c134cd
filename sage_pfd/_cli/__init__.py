"""The command ``sage-pfd``. Each subcommand is a module, listed in ``program.py``."""

from sage_pfd._cli.program import main

__all__ = ["main"]
