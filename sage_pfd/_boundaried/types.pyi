from sage_pfd._boundaried.automaton import Automaton
from sage_pfd._ground.clock import Clock
from sage_pfd._minors.traits import Traits

class TypeAutomaton(Automaton):
    def __init__(self, traits: Traits, clock: Clock, exact: int | None = None) -> None: ...
    @property
    def exact(self) -> int: ...
