"""
F-minor deletion for SageMath.

Remove the fewest vertices so that no graph of a family remains as a minor. The names below are the
public interface; the modules that start with an underscore are not.
"""

from sage_pfd import families
from sage_pfd._api.minors import (
    find_minor,
    has_minor,
    is_deletion_set,
    is_minor_free,
    is_minor_model,
    minor_witness,
)
from sage_pfd._ground.errors import Undecided
from sage_pfd._minors.family import Family
