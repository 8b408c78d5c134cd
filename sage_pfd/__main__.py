"""Lets ``python -m sage_pfd`` stand for the command ``sage-pfd``."""

import sys

from sage_pfd._cli import main

if __name__ == "__main__":
    sys.exit(main())
