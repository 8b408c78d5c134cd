"""
F-minor deletion for SageMath.

Remove the fewest vertices so that no graph of a family remains as a minor. The names below are the
public interface; the modules that start with an underscore are not.
"""

# ruff: noqa: F401, F403
from sage_pfd import families as families
from sage_pfd import problems as problems
from sage_pfd._api.decompositions import *
from sage_pfd._api.deletion import *
from sage_pfd._api.files import *
from sage_pfd._api.kernel import *
from sage_pfd._api.minors import *
from sage_pfd._api.obstructions import *
from sage_pfd._api.protrusions import *
from sage_pfd._api.solution import Solution as Solution
from sage_pfd._ground.errors import Undecided as Undecided
from sage_pfd._minors.family import Family as Family
