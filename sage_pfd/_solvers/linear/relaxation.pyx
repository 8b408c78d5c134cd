"""The linear relaxation, as a bound that follows the search down and up its tree."""

from libc.math cimport fabs
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from sage_pfd._ground.multigraph cimport FREE, Multigraph
from sage_pfd._minors.recogniser cimport Recogniser
from sage_pfd._solvers.bounds.bound cimport Bound
from sage_pfd._solvers.linear.certificate cimport certify
from sage_pfd._solvers.linear.cuts cimport CutPool, Separator
from sage_pfd._solvers.linear.simplex cimport BEYOND_CUTOFF, OPTIMAL, UNFINISHED, Simplex
from sage_pfd._solvers.linear.tableau cimport Row, Tableau, Variable
from sage_pfd._solvers.reductions.reducer cimport Reducer, Taken

from sage_pfd._solvers.tune import P

cdef double MARGIN = 0.005
cdef long long PIVOTS_AT_ONCE = 200, MOST_SAVED_CELLS = 30_000_000
cdef int ROOT_PATIENCE = P("rpat", 8), PATIENCE = P("pat", 3), VERBOSE = P("v", 0), WORK = P("work", 60), RWORK = P("rwork", 500)
cdef double ROOT_TAIL = P("rtail", 0.002), TAIL = P("tail", 0.2), MOST = P("most", 0.5)
cdef int STRONG = P("strong", 0), STRONG_PIVOTS = P("spiv", 20), RELIABLE = P("rel", 2), RULE = P("rule", 2)


cdef class Relaxation(Bound):
    """
    A variable for the deletion of each vertex, and rows from the ``separators``.

    Cuts come from the reduced graph of a node. They hold below that node, and are dropped with it.
    One call does one round of cuts, and sets ``unfinished`` if another one is worth while.
    """

    def __init__(self, separators, clock):
        self.clock = clock
        self.separators = list(separators)
        self.simplex = Simplex(clock)
        self.pool = CutPool(clock)
        self.tableau, self.trial = Tableau(), Tableau()
        self.saved = []

    def values(self):
        """Return the latest value of each variable."""
        cdef Variable variable
        return [variable.value for variable in self.tableau.variables]

    def rows(self):
        """Return each row as a dictionary of coefficients, and its bound."""
        cdef Tableau tableau = self.tableau
        cdef Row row
        found = []
        for row in tableau.rows:
            terms = {}
            for at in range(row.start, row.end):
                terms[tableau.entries[at].index] = tableau.entries[at].coefficient / row.scale
            found.append((terms, row.bound / row.scale))
        return found

    cpdef int attach(self, Multigraph graph, Reducer reducer) except -1:
        self.reducer = reducer
        self.tableau.reset(graph.n)
        self.gains.assign(2 * graph.n + 2, Gain(0, 0))
        self.depth = self.rounds = self.saved_cells = 0
        self.objective = 0
        self.solving = False
        return 0

    cdef int push(self) except -1:
        """Save the tableau, for the second branch."""
        if self.depth == len(self.saved):
            self.saved.append(Tableau())
        cdef Tableau saved = self.saved[self.depth]
        self.clock.spend(saved.copy_from(self.tableau, self.saved_cells < MOST_SAVED_CELLS))
        self.saved_cells += saved.inverse.cells.size()
        self.depth += 1
        self.rounds = 0
        self.solving = False
        return 0

    cdef int pop(self) except -1:
        self.depth -= 1
        self.tableau, self.saved[self.depth] = self.saved[self.depth], self.tableau
        self.saved_cells -= self.tableau.inverse.cells.size()
        self.rounds = 0
        self.solving = False
        return 0

    cdef int _fix_decided(self, Multigraph graph) except -1:
        cdef Variable* variables = self.tableau.variables.data()
        cdef Taken taken
        cdef int v
        for taken in self.reducer.taken:
            variables[taken.vertex].low = 1
        for v in range(graph.n):
            if graph.state[v] != FREE:
                variables[v].fixed = True
                variables[v].high = variables[v].low
        return self.clock.spend(graph.n)

    cdef int compute(self, Multigraph graph, vector[int]& vertices, int budget) except -1:
        cdef Tableau tableau = self.tableau
        cdef int taken = self.reducer.taken.size()
        self._fix_decided(graph)
        cdef int outcome = self.simplex.solve(tableau, taken + budget + MARGIN, PIVOTS_AT_ONCE)
        cdef int bound = certify(tableau, taken + budget, self.to_take, self.to_keep)
        bound = max(bound - taken, 0)
        self.clock.spend(tableau.entries.size() // 2 + 4 * graph.n)
        self.unfinished = False
        if bound > budget:
            return bound
        if outcome == BEYOND_CUTOFF:  # by a rounding error
            self.simplex.refresh(tableau)
        elif outcome == UNFINISHED:
            self.unfinished = True
        elif outcome == OPTIMAL and not self._round_off(graph, vertices, bound):
            self.objective, gain = tableau.objective(), tableau.objective() - self.objective
            self.progress = (self.progress + gain) / 2 if self.rounds else 1e9 if not self.depth else 0
            if self.rounds == 1 and self.depth: self.progress = gain
            if not self.depth and self.rounds: self.progress = min(self.progress, 1e9) if self.rounds > 1 else 10
            gap = taken + budget + MARGIN - self.objective
            self.clock.spend(tableau.tidy(PATIENCE if self.depth else ROOT_PATIENCE))
            if VERBOSE and self.depth < VERBOSE: print(self.depth, self.rounds, round(self.objective, 3), taken + budget, "rows", tableau.rows.size(), "nnz", tableau.entries.size(), "k", tableau.basic.size(), "piv", self.simplex.pivots, "work", self.clock.work // 10**6, "free", len(graph.free_vertices()))
            if not self.rounds or self.progress > (TAIL if self.depth else ROOT_TAIL) * gap:
                self.unfinished = self._cut(graph)
            self.rounds += 1
        return bound

    cdef int _round_off(self, Multigraph graph, vector[int]& vertices, int bound) except -1:
        """If the values are a deletion set that meets the bound, take it: nothing here is better."""
        cdef vector[int] staying, deleted
        cdef Recogniser recogniser = self.reducer.recogniser
        cdef int v
        for v in vertices:
            if self.tableau.variables[v].value > 0.5 and graph.state[v] == FREE:
                deleted.push_back(v)
            else:
                staying.push_back(v)
        if <int>deleted.size() > bound or recogniser.narrow(graph, staying):
            return False
        self.to_take = deleted
        self.to_keep.clear()
        return True

    cdef int _cut(self, Multigraph graph) except -1:
        cdef Separator separator
        self.pool.begin(self.tableau)
        counts = []
        for separator in self.separators:
            w = self.clock.work
            separator.separate(graph, self.pool, (WORK if self.depth else RWORK) * graph.n)
            if VERBOSE and self.depth < VERBOSE: counts.append((self.pool.cuts.size(), (self.clock.work - w) // 1000))
        if counts: print("    ", counts)
        return self.pool.flush(20 + <int>(MOST * graph.n)) > 0

    cdef int choose(self, Multigraph graph, vector[int]& vertices, int budget) except -2:
        """Return a fractional vertex to branch on, or -1."""
        cdef vector[pair[double, int]] ranked
        cdef pair[double, int] candidate
        cdef double value, score, up, down, top = -1
        cdef double cutoff = self.reducer.taken.size() + budget + MARGIN
        cdef int v, best = -1, probes = 0
        for v in vertices:
            value = self.tableau.variables[v].value
            if graph.state[v] == FREE and fabs(value - 0.5) < 0.499:
                score = graph.degree[v] * (value * (1 - value) if RULE == 0 else 1 if RULE == 1 else (value * (1 - value)) ** 0.5 if RULE == 2 else value * value * (1 - value))
                ranked.push_back(pair[double, int](-score, v))
        sort(ranked.begin(), ranked.end())
        if ranked.empty():
            return -1
        if not STRONG:
            return ranked[0].second
        self.tableau.index_columns()
        for candidate in ranked:
            v = candidate.second
            if probes == STRONG:
                break
            probes += 1
            up = self._probe(v, 1, cutoff)
            down = self._probe(v, 0, cutoff)
            score = (up + 0.01) * (down + 0.01)
            if score > top:
                best, top = v, score
            if max(up, down) > cutoff - self.objective:
                return v
        return best

    cdef double _probe(self, int v, int value, double cutoff) except -1:
        """Estimate how much the objective gains when a variable is fixed."""
        self.clock.spend(self.trial.copy_from(self.tableau, True))
        self.trial.variables[v].fixed = True
        self.trial.variables[v].low = self.trial.variables[v].high = value
        if self.simplex.solve(self.trial, cutoff, STRONG_PIVOTS) == BEYOND_CUTOFF:
            return max(cutoff - self.objective, 0) + 1
        return max(self.trial.objective() - self.objective, 0)
