"""The branch-and-reduce engine."""

from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.connectivity cimport Splitter
from sage_pfd._ground.multigraph cimport FREE, GONE, KEPT, Arc, Change, Multigraph
from sage_pfd._solvers.bounds.bound cimport Bound
from sage_pfd._solvers.bounds.packing cimport PackingBound
from sage_pfd._solvers.linear.relaxation cimport Relaxation
from sage_pfd._solvers.reductions.reducer cimport Reducer, Taken

from collections import namedtuple

from sage_pfd._solvers.symmetry import orbits

# The deletion sets that have the vertices ``taken`` and none of those ``kept``.
Subtree = namedtuple("Subtree", ["taken", "kept"], module=__name__)


from sage_pfd._solvers.tune import P
cdef double UP = P('up', 0.3)

cdef struct Branch:
    int vertex
    bint taken_first, given_away, symmetric
    size_t orbit  # where the vertices that the second branch keeps start in ``orbit_stack``
    size_t changes, taken
    double share

# A test that does not pay is skipped for ever more nodes.
cdef struct Backoff:
    int wait, left

cdef enum:
    LONGEST_WAIT = 255
    DEEPEST_SYMMETRY = 8


cdef inline bint is_due(Backoff* backoff) noexcept:
    backoff.left -= 1
    return backoff.left < 0


cdef inline void report(Backoff* backoff, bint paid) noexcept:
    if paid:
        backoff.wait //= 4
    else:
        backoff.wait = min(backoff.wait + 1 + backoff.wait // 4, LONGEST_WAIT)
    backoff.left = backoff.wait


cdef class Search:
    """
    A depth-first search for deletion sets smaller than ``upper``, which can pause and go on.

    At each node it reduces, splits off components, bounds, and branches on a vertex of highest
    degree: first delete it, then keep it. Changes are undone, not copied. It knows a family only
    through the reducer and the bounds of its ``toolkit``.
    """

    cdef object toolkit
    cdef Clock clock
    cdef Multigraph graph
    cdef Reducer reducer
    cdef Bound degree_bound, girth_bound, clique_bound
    cdef readonly Relaxation relaxation
    cdef PackingBound packing
    cdef Splitter splitter
    cdef Backoff girth_backoff, cliques_backoff, packing_backoff, split_backoff
    cdef bint connected, alive, symmetric, uses_symmetry
    cdef long long first_work, symmetry_work
    cdef vector[Branch] branches
    cdef vector[int] vertices, solution, orbit_stack

    # Components other than the largest go to the child, one after another.
    cdef Search child
    cdef vector[vector[int]] side_parts
    cdef int reserved
    cdef bint child_is_running

    cdef readonly int lower, upper
    cdef readonly long long nodes
    cdef bint solved
    cdef double share, done

    def __init__(self, toolkit, bint linear=False, bint symmetric=False):
        self.uses_symmetry = symmetric
        self.first_work = toolkit.clock.work
        self.toolkit = toolkit
        self.clock = toolkit.clock
        self.connected = toolkit.traits.connected
        self.reducer = toolkit.reducer(folds=not linear)
        self.relaxation = toolkit.relaxation() if linear else None
        self.degree_bound, self.girth_bound, self.clique_bound, self.packing = toolkit.bounds()
        self.splitter = Splitter()
        self.graph = Multigraph(0, (), toolkit.traits.max_count, toolkit.traits.max_loops)

    def start(self, Multigraph graph not None, int upper, subtree=None):
        """Begin to search a copy of ``graph``, or a subtree that another search has given away."""
        cdef vector[int] everything = range(graph.n)
        self.begin(graph, everything, upper)
        self.nodes = 0
        if subtree is not None:
            self.decide(subtree.taken, subtree.kept)

    def give_away(self):
        """Return the highest open branch as a subtree, which this search will skip, or ``None``."""
        cdef size_t i, at = 0
        cdef Change change
        cdef Taken one
        while at < self.branches.size() and self.branches[at].given_away:
            at += 1
        if at == self.branches.size():
            return None
        self.branches[at].given_away = True
        cdef Branch branch = self.branches[at]
        taken, kept = [], set()
        for i in range(branch.changes):
            change = self.graph.trail[i]
            if change.v < 0 and change.before == FREE:
                kept.add(change.u)
        for i in range(branch.taken):
            one = self.reducer.taken[i]
            kept -= {one.vertex, one.otherwise}
            if one.condition < 0:
                taken.append(one.vertex)
        if branch.taken_first:
            return Subtree(taken, sorted(kept.union(self.orbit_of(at))))
        return Subtree([*taken, branch.vertex], sorted(kept))

    cdef vector[int] orbit_of(self, size_t at) except *:
        cdef vector[int] orbit
        cdef size_t end = self.orbit_stack.size()
        if at + 1 < self.branches.size():
            end = self.branches[at + 1].orbit
        orbit.assign(self.orbit_stack.begin() + self.branches[at].orbit, self.orbit_stack.begin() + end)
        return orbit

    def tighten(self, int upper):
        """Look only for sets smaller than ``upper``, from now on."""
        self.upper = min(self.upper, upper)

    def best(self):
        """Return the smallest deletion set that the search has met, or ``None``."""
        return self.solution if self.solved else None

    def advance(self, long long work):
        """Go on for about ``work``, or to the next better set. It is over when the bounds meet."""
        cdef long long stop = self.clock.work + work
        cdef int upper = self.upper
        while self.lower < self.upper == upper and self.clock.work < stop:
            self.step(stop)

    def finish(self, long long work):
        """Go on for at most about ``work``, and tell whether the search is over."""
        cdef long long stop = self.clock.work + work
        while self.lower < self.upper and self.clock.work < stop:
            self.step(stop)
        return self.lower >= self.upper

    def progress(self):
        """Estimate the share of the tree that is done, as if each branch were half of its node."""
        return self.done

    cdef int begin(self, Multigraph source, vector[int]& vertices, int upper) except -1:
        self.clock.spend(100 + 4 * self.graph.load(source, vertices))
        self.graph.recording = True
        self.reducer.attach(self.graph)
        if self.relaxation is not None:
            self.relaxation.attach(self.graph, self.reducer)
        self.branches.clear()
        self.side_parts.clear()
        self.orbit_stack.clear()
        self.symmetric = self.uses_symmetry
        self.lower = 0
        self.upper = upper
        self.share, self.done = 1, 0
        self.alive = True
        self.solved = self.child_is_running = False
        self.cliques_backoff.left = self.packing_backoff.left = self.split_backoff.left = 0
        return 0

    cdef int step(self, long long stop) except -1:
        cdef Branch branch
        cdef vector[int] orbit, nothing
        if not self.side_parts.empty():
            self.alive = self.solve_side_part(stop)
        elif self.alive:
            self.alive = self.reducer.run() and self.visit()
        elif self.branches.empty():
            self.lower = self.upper
        else:
            branch = self.branches.back()
            orbit = self.orbit_of(self.branches.size() - 1)
            self.orbit_stack.resize(branch.orbit)
            self.symmetric = branch.symmetric
            self.branches.pop_back()
            self.done += self.share
            self.share = branch.share
            self.clock.spend(3 * (self.graph.trail.size() - branch.changes))
            self.graph.undo(branch.changes)
            self.reducer.taken.resize(branch.taken)
            if self.relaxation is not None:
                self.relaxation.pop()
            if branch.given_away:
                return 0
            if branch.taken_first:
                self.decide(nothing, orbit)
            else:
                self.reducer.take(branch.vertex)
            self.alive = True
        return 0

    cdef inline int budget(self) noexcept:
        return self.upper - 1 - <int>self.reducer.taken.size()

    cdef int visit(self) except -1:
        """Handle a reduced node; return false if nothing below it is left to do."""
        cdef int budget = self.budget(), bound = 0, other
        if budget < 0:
            return False
        self.clock.spend(self.graph.n // 2 + 30)
        self.graph.list_vertices(self.vertices)
        if self.degree_bound is not None:
            bound = self.degree_bound.compute(self.graph, self.vertices, budget)
            if not self.admits(bound):
                return False
            if self.apply(self.degree_bound):
                return True
        if self.connected and is_due(&self.split_backoff) and self.split():
            return True
        if self.relaxation is not None:
            other = self.relaxation.compute(self.graph, self.vertices, budget)
            if not self.admits(other):
                return False
            if self.apply(self.relaxation) or self.relaxation.unfinished:
                return True
            if other:
                other = self.relaxation.choose(self.graph, self.vertices, budget)
                if other >= 0:
                    return self.branch_on(other, self.relaxation.tableau.variables[other].value > UP)
        if self.girth_bound is not None and is_due(&self.girth_backoff):
            other = self.girth_bound.compute(self.graph, self.vertices, budget)
            report(&self.girth_backoff, other > bound)
            bound = max(bound, other)
            if not self.admits(bound):
                return False
            if self.apply(self.girth_bound):
                return True
        if is_due(&self.cliques_backoff):
            other = self.clique_bound.compute(self.graph, self.vertices, budget)
            report(&self.cliques_backoff, other > bound)
            bound = max(bound, other)
            if not self.admits(bound):
                return False
        if is_due(&self.packing_backoff) or not bound:
            other = self.packing.compute(self.graph, self.vertices, budget)
            report(&self.packing_backoff, other > bound)
            if not other:
                return self.record()
            if not self.admits(other):
                return False
            if self.apply(self.packing):
                return True
            if not bound:  # the highest degree may belong to a vertex that lies in no model
                return self.branch(self.packing.packed)
        return self.branch(self.vertices)

    cdef bint admits(self, int bound) noexcept:
        if self.branches.empty():
            self.lower = max(self.lower, min(<int>self.reducer.taken.size() + bound, self.upper))
        return bound <= self.budget()

    cdef int apply(self, Bound bound) except -1:
        """Decide the vertices that a bound has settled; return whether there were any."""
        self.decide(bound.to_take, bound.to_keep)
        return not (bound.to_take.empty() and bound.to_keep.empty())

    cdef int decide(self, vector[int]& to_take, vector[int]& to_keep) except -1:
        cdef int v
        for v in to_take:
            self.reducer.take(v)
        for v in to_keep:
            if self.graph.state[v] == GONE:  # taken, as the neighbour of a kept vertex
                self.reducer.stuck = True
            else:
                self.reducer.keep(v)
        return 0

    cdef int record(self) except -1:
        self.solution.clear()
        self.reducer.lift_into(self.solution)
        self.upper = self.solution.size()
        self.solved = True
        return False

    cdef int branch(self, vector[int]& candidates) except -1:
        cdef Multigraph graph = self.graph
        cdef int v, ties, best = -1, top = -1, most_ties = -1
        cdef Arc arc
        for v in candidates:
            if graph.state[v] == FREE:
                top = max(top, graph.degree[v])
        for v in candidates:
            if graph.degree[v] == top and graph.state[v] == FREE:
                ties = 0
                for arc in graph.arcs[v]:
                    ties += (graph.state[arc.to] == KEPT) + 2 * (arc.count > 1)
                if ties > most_ties:
                    best, most_ties = v, ties
                self.clock.spend(top)
        if best < 0:  # a bound has shown a minor among the kept vertices
            return False
        return self.branch_on(best, True)

    cdef int branch_on(self, int v, bint take_first) except -1:
        self.share /= 2
        cdef size_t start = self.orbit_stack.size()
        self.push_orbit(v)
        take_first |= self.orbit_stack.size() > start + 1
        self.branches.push_back(
            Branch(v, take_first, False, self.symmetric, start, self.graph.trail.size(), self.reducer.taken.size(), self.share)
        )
        self.nodes += 1
        if self.relaxation is not None:
            self.relaxation.push()
        if take_first:
            self.reducer.take(v)
        else:
            self.reducer.keep(v)
        return True

    cdef int push_orbit(self, int v) except -1:
        """Look for symmetry near the root, while there is some and it takes little of the work."""
        cdef long long before = self.clock.work
        self.symmetric &= self.branches.size() <= DEEPEST_SYMMETRY
        if not self.symmetric or 8 * self.symmetry_work > before - self.first_work + 200_000_000:
            self.orbit_stack.push_back(v)
            return 0
        moved = orbits(self.graph, self.clock)
        self.symmetry_work += self.clock.work - before
        self.symmetric = bool(moved)
        for v in moved.get(v, [v]):
            self.orbit_stack.push_back(v)
        return 0

    cdef int split(self) except -1:
        """Set aside all components but the largest; return whether there were any."""
        cdef int i, largest = 0, count = self.splitter.components(self.graph)
        self.clock.spend(6 * self.vertices.size())
        report(&self.split_backoff, count > 1)
        if count < 2:
            return False
        self.side_parts.resize(count)
        for i in range(count):
            self.splitter.part(i, self.side_parts[i])
            if self.side_parts[i].size() > self.side_parts[largest].size():
                largest = i
        self.reserved = 0
        if self.degree_bound is not None:
            self.reserved = self.degree_bound.compute(
                self.graph, self.side_parts[largest], self.budget()
            )
        self.side_parts[largest].swap(self.side_parts.back())
        self.side_parts.pop_back()
        return True

    cdef int solve_side_part(self, long long stop) except -1:
        cdef int v
        if self.child is None:
            self.child = Search(self.toolkit)
        if not self.child_is_running:
            if (self.child.relaxation is not None) != (
                self.relaxation is not None and self.side_parts.back().size() > 40
            ):
                self.child = Search(self.toolkit, self.child.relaxation is None)
        cdef Search child = self.child
        if not self.child_is_running:
            child.begin(self.graph, self.side_parts.back(), self.budget() + 1 - self.reserved)
            self.child_is_running = True
        while child.lower < child.upper:
            if self.clock.work >= stop:
                return True
            child.step(stop)
        self.child_is_running = False
        if not child.solved:
            self.side_parts.clear()
            self.reducer.run()  # forget the changes that are about to be undone
            return False
        for v in child.solution:
            self.reducer.take(self.side_parts.back()[v])
        for v in self.side_parts.back():
            if self.graph.state[v] != GONE:
                self.graph.remove(v)
        self.side_parts.pop_back()
        return True
