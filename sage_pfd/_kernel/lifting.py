"""From a solution of the kernel to one of the input. Each step follows its rule's proof."""

from collections.abc import Iterable, Sequence

from sage_pfd._kernel.signatures import Signatures
from sage_pfd._kernel.terms import Operation, Piece, Step
from sage_pfd._protrusions.history import History

__all__ = ["lift"]


def lift(steps: Sequence[Step], solution: Iterable[int], signatures: Signatures) -> set[int]:
    """Undo the steps. A change that has none leaves every solution as it is."""
    lifted = set(solution)
    for name, *details in reversed(steps):
        if name == "add":
            lifted.update(*details)
        elif name == "exchange":
            _exchange(lifted, signatures, *details)
        else:
            lifted = set(History.from_plain(*details).lift(lifted, signatures.tabulator()))
    return lifted


def _exchange(
    solution: set[int],
    signatures: Signatures,
    operation: Operation,
    views: Sequence[tuple[list[int], Piece]],
) -> None:
    """Change the solution in a window, as seen from a border that holds all it leaves around it."""
    kind, u, v = operation
    left = {w for names, piece in views for w in names[: piece[0]]} - solution
    names, piece = next(view for view in views if left.issubset(view[0]))
    if v not in names or solution.isdisjoint(names[piece[0] :]):
        return
    deleted = [i for i, w in enumerate(names) if w in solution]
    exchanged = signatures.exchange(piece, (kind, names.index(u), names.index(v)), deleted)
    solution.difference_update(names)
    solution.update(names[i] for i in exchanged)
