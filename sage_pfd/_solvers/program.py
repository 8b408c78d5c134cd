"""Branch-and-cut with SCIP."""

from collections.abc import Callable, Sequence
from math import ceil
from typing import Any, Protocol

from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, Conshdlr, Model, quicksum

from sage_pfd._ground.multigraph import Multigraph
from sage_pfd._minors.traits import Density
from sage_pfd._solvers.toolkit import Toolkit

__all__ = ["Program"]

import os, json
# Far above SCIP's tolerances, and far below the distance between two integers.
_MARGIN = 1e-3
_PARAMETERS = {
    # SCIP sees only the cuts made so far, so it must not argue from their absence.
    "misc/allowstrongdualreds": False,
    "misc/allowweakdualreds": False,
    "misc/usesymmetry": 0,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
    "misc/catchctrlc": False,
    "presolving/maxrestarts": 0,
    "timing/clocktype": 2,
    **json.loads(os.environ.get("SCIP", "{}")),
}
OPT = json.loads(os.environ.get("OPT", "{}"))

Cut = tuple[tuple[int, ...], int]


class Standing(Protocol):
    """The bounds that the program works to close."""

    graph: Multigraph
    lower: int

    def upper(self) -> int:
        """Return the size from which a set is of no use."""

    def offer(self, vertices: Sequence[int]) -> None:
        """Take note of a deletion set."""

    def prove(self, lower: int) -> None:
        """Take note of a lower bound."""


class Program(Conshdlr):  # type: ignore[misc]
    """
    The integer program with a variable `x_v` for the deletion of each vertex.

    Cuts for witnesses and cliques are added as they are violated. ``pause`` is called with the work
    done since its last call, may improve the standing, and tells whether to go on.
    """

    def __init__(self, toolkit: Toolkit, standing: Standing, pause: Callable[[int], bool]) -> None:
        self._toolkit = toolkit
        self._standing = standing
        self._pause = pause
        self._graph = standing.graph
        self._separator = toolkit.separator(self._graph)
        self._failure: BaseException | None = None
        self._iterations = 0
        self._work = toolkit.clock.work
        self._limit = standing.upper()
        self.nodes = 0

    def solve(self) -> None:
        """Run until the standing is closed, or ``pause`` says to stop."""
        model = self._build()
        try:
            model.optimize()
            self.nodes = model.getNNodes()
            if self._failure is not None:
                raise self._failure
            self._collect()
            if model.getStatus() in ("optimal", "infeasible"):
                self._standing.prove(self._limit)
            elif model.getStatus() == "timelimit":
                self._note_bound()
                self._toolkit.clock.deadline = 0
                self._toolkit.clock.poll()
        finally:
            model.free()

    def _build(self) -> Any:
        model, graph = Model(), self._graph
        if not OPT.get("verbose"): model.hideOutput()
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
        model.setPresolve(SCIP_PARAMSETTING.OFF)
        if OPT.get("nosep"): model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setParams(_PARAMETERS)
        self._x = [
            model.addVar(vtype="B", obj=1, ub=0 if graph.is_kept(v) else 1) for v in range(graph.n)
        ]
        density = self._toolkit.traits.density
        if density is not None and density.per_vertex and not OPT.get("noorient"):
            self._add_orientation(model, density)
        for cut in self._separate([0.0] * graph.n):
            model.addCons(self._inequality(cut))
        model.includeConshdlr(
            self, "minors", "no minor of the family is left",
            sepapriority=1, enfopriority=-1, chckpriority=-(10**7), sepafreq=OPT.get("freq", 1), needscons=False,
        )
        model.setObjIntegral()
        model.setObjlimit(self._limit - 0.5)
        model.setParam("limits/time", min(self._toolkit.clock.remaining(), 1e19))
        return model

    def _add_orientation(self, model: Any, density: Density) -> None:
        """
        Share out the weight of each edge that stays between its ends, ``per_vertex`` to a vertex.

        That is possible because every subgraph of what stays obeys the density (Hakimi).
        """
        x, graph = self._x, self._graph
        shares: list[list[Any]] = [[] for _ in x]
        gain = [-density.per_vertex] * graph.n
        excess = -density.per_vertex * graph.n
        for u, v, count in graph.edges():
            weight = density.weight(u, v, count)
            excess += weight
            gain[u] += weight
            if u == v:
                shares[u].append(weight * (1 - x[u]))
                continue
            gain[v] += weight
            at_u, at_v = model.addVar(), model.addVar()
            model.addCons(weight * (x[u] + x[v]) + at_u + at_v >= weight)
            shares[u].append(at_u)
            shares[v].append(at_v)
        for v, share in enumerate(shares):
            model.addCons(quicksum(share) + density.per_vertex * x[v] <= density.per_vertex)
        if graph.n - self._limit + 1 >= density.from_order:
            model.addCons(quicksum(map(lambda a, b: a * b, gain, x)) >= excess + density.slack)

    def _inequality(self, cut: Cut) -> Any:
        vertices, count = cut
        return quicksum(self._x[v] for v in vertices) >= count

    def _separate(self, values: list[float]) -> list[Cut]:
        work = OPT.get("work", 2000) * self._graph.n
        return self._separator.clique_cuts(values) + self._separator.witness_cuts(values, work)

    def _values(self, solution: Any = None) -> list[float]:
        return [self.model.getSolVal(solution, variable) for variable in self._x]

    def _add_rows(self, cuts: list[Cut], *, force: bool) -> int:
        model = self.model
        for vertices, count in cuts:
            row = model.createEmptyRowUnspec(lhs=count, rhs=None, local=False, removable=True)
            model.cacheRowExtensions(row)
            for v in vertices:
                model.addVarToRow(row, self._columns[v], 1.0)
            model.flushRowExtensions(row)
            infeasible = model.addCut(row, force)
            model.addPoolCut(row)
            model.releaseRow(row)
            if infeasible:
                return SCIP_RESULT.CUTOFF
        return SCIP_RESULT.SEPARATED if cuts else SCIP_RESULT.DIDNOTFIND

    def _note_bound(self) -> None:
        bound = self.model.getDualbound()
        if 0 < bound < self._limit:
            self._standing.prove(ceil(bound - _MARGIN))

    def _collect(self) -> None:
        if self.model.getNSols():
            deleted = [v for v, x in enumerate(self._values(self.model.getBestSol())) if x > 0.5]
            self._standing.offer(deleted)
            self._limit = min(self._limit, len(deleted))

    def _take_turns(self) -> None:
        model, clock = self.model, self._toolkit.clock
        iterations = model.getNLPIterations() + model.getNStrongbranchLPIterations()
        size = model.getNLPRows() + model.getNLPCols()
        clock.charge((iterations - self._iterations + 20) * (1000 + 3 * size))
        self._iterations = iterations
        self._note_bound()
        if model.getPrimalbound() < self._limit - 0.75:
            self._collect()
        if not self._pause(clock.work - self._work):
            model.interruptSolve()
        self._work = clock.work
        if self._standing.upper() < self._limit:
            self._limit = self._standing.upper()
            model.setObjlimit(self._limit - 0.5)

    def _guarded(self, step: Callable[[], int], fallback: int) -> dict[str, int]:
        """Carry an exception past SCIP, which would print and drop it."""
        if self._failure is None:
            try:
                return {"result": step()}
            except BaseException as failure:  # noqa: BLE001
                self._failure = failure
        self.model.interruptSolve()
        return {"result": fallback}

    def _deleted(self, solution: Any = None) -> list[int]:
        return [v for v, x in enumerate(self._values(solution)) if x > 0.5]

    def _enforce(self) -> int:
        self._take_turns()
        cuts = self._separate([float(x > 0.5) for x in self._values()])
        return self._add_rows(cuts, force=True) if cuts else SCIP_RESULT.FEASIBLE

    def _cut(self) -> int:
        self._take_turns()
        return self._add_rows(self._separate(self._values()), force=False)

    def _check(self, solution: Any) -> int:
        witness = self._toolkit.recogniser.witness(self._graph, self._deleted(solution))
        return SCIP_RESULT.FEASIBLE if witness is None else SCIP_RESULT.INFEASIBLE

    def consinitsol(self, *_: Any) -> None:
        self._columns = [self.model.getTransformedVar(x) for x in self._x]

    def conscheck(self, _constraints: Any, solution: Any, *_: Any) -> dict[str, int]:
        return self._guarded(lambda: self._check(solution), SCIP_RESULT.INFEASIBLE)

    def consenfolp(self, *_: Any) -> dict[str, int]:
        return self._guarded(self._enforce, SCIP_RESULT.CUTOFF)

    def consenfops(self, *_: Any) -> dict[str, int]:
        return self._guarded(lambda: self._check(None), SCIP_RESULT.CUTOFF)

    def conssepalp(self, *_: Any) -> dict[str, int]:
        return self._guarded(self._cut, SCIP_RESULT.DIDNOTRUN)

    def conslock(self, _constraint: Any, locktype: int, down: int, up: int) -> None:
        for x in self._x:
            self.model.addVarLocksType(self.model.getTransformedVar(x), locktype, down, up)
