from array import array
from collections.abc import Iterable

def sorted_ends(n: int, ends: Iterable[int]) -> array[int]: ...
