"""The paper's decompositions and covers, as objects that check their own lemmas."""

from sage_pfd._api.decompositions.closure import LcaClosure, lca_closure
from sage_pfd._api.decompositions.protrusions import (
    ProtrusionCover,
    ProtrusionDecomposition,
    protrusion_cover,
    protrusion_decomposition,
)
from sage_pfd._api.decompositions.universal import UniversalSet, universal_set

__all__ = [
    "LcaClosure",
    "ProtrusionCover",
    "ProtrusionDecomposition",
    "UniversalSet",
    "lca_closure",
    "protrusion_cover",
    "protrusion_decomposition",
    "universal_set",
]
