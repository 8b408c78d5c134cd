"""The search for a model over a tree decomposition, in linear time at fixed width."""

from libc.stdint cimport uint32_t, uint64_t
from libcpp.algorithm cimport lower_bound, sort
from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.elimination cimport EliminationOrder
from sage_pfd._ground.multigraph cimport Multigraph
from sage_pfd._minors.models.pattern cimport ABSENT, FOUND, UNKNOWN, Pattern


cdef extern from *:
    int popcount "__builtin_popcountll"(uint64_t)

# A slot holds ``8 * (branch set + 1) + first slot of the same piece``, or 0 while it is empty.
cdef uint64_t LABEL_BITS = 0xF8F8F8F8F8F8F8F8ULL
cdef size_t LARGEST_TABLE = 4_000_000


cdef inline int label_at(uint64_t slots, int slot) noexcept:
    return <int>((slots >> (8 * slot + 3)) & 31) - 1


cdef inline int piece_at(uint64_t slots, int slot) noexcept:
    return (slots >> (8 * slot)) & 7


cdef inline uint64_t filled(int slot, int label, int piece) noexcept:
    return <uint64_t>(8 * (label + 1) + piece) << (8 * slot)


cdef uint32_t open_sets(uint64_t slots) noexcept:
    cdef uint32_t sets = 0
    while slots:
        sets |= 1U << ((slots >> 3) & 31)
        slots >>= 8
    return sets >> 1


cdef uint64_t occupied(uint64_t slots) noexcept:
    cdef uint64_t mask = 0
    cdef int slot
    for slot in range(8):
        if label_at(slots, slot) >= 0:
            mask |= 255ULL << (8 * slot)
    return mask


cdef bint richest_first(const Partial& a, const Partial& b) noexcept:
    if a.slots != b.slots:
        return a.slots < b.slots
    if a.closed != b.closed:
        return a.closed < b.closed
    return a.edges > b.edges


cdef int move_slots(vector[Partial]& table, vector[int]& target) except -1:
    """Move slot ``i + 1`` to ``target[i]``. The targets rise, so first slots stay first."""
    cdef size_t i
    cdef int slot
    cdef uint64_t before
    for i in range(table.size()):
        before = table[i].slots
        table[i].slots = 0
        for slot in range(1, <int>target.size() + 1):
            table[i].slots |= filled(
                target[slot - 1], label_at(before, slot), target[piece_at(before, slot) - 1]
            )
    return 0


cdef class BagSearch:
    """
    Dynamic programming over partial models that cover the host.

    A partial model says, for each vertex of a bag, its branch set and which others it is already
    joined to. When the last vertex of a piece leaves the bag, that piece must be the whole branch
    set, and have all its edges. It serves patterns with at most 31 vertices and 63 edges.
    """

    def __init__(self, Pattern pattern not None, Clock clock not None):
        cdef int p, q, count, used = 0, order = pattern.order
        cdef uint64_t field
        self.pattern = pattern
        self.clock = clock
        self.fits = order <= 31 and pattern.size <= 63
        if not self.fits:
            return
        self.field.assign(order * order, 0)
        self.incident.assign(order, 0)
        for p, q, count in pattern.graph.edges():
            field = ((1ULL << count) - 1) << used
            used += count
            self.field[p * order + q] = self.field[q * order + p] = field
            self.incident[p] |= field
            self.incident[q] |= field
            if count > 1:
                self.wide_fields.push_back(field)

    cdef int run(
        self, Multigraph host, EliminationOrder bags, vector[int]& label, long long work
    ) except -1:
        """Decide within ``work``. Only a "yes" pays for the memory of a second, traced sweep."""
        cdef int origin = -1
        cdef Origin step
        cdef vector[int] pending
        self.stop = self.clock.work + work
        self.tracing = False
        cdef int outcome = self._sweep(host, bags, &origin)
        if outcome != FOUND:
            return outcome
        self.stop = self.clock.work + 2 * work
        self.tracing = True
        self.origins.clear()
        outcome = self._sweep(host, bags, &origin)
        label.assign(host.n, -1)
        pending.push_back(origin if outcome == FOUND else -1)
        while not pending.empty():
            origin = pending.back()
            pending.pop_back()
            if origin >= 0:
                step = self.origins[origin]
                if step.vertex >= 0:
                    label[step.vertex] = step.label
                pending.push_back(step.left)
                pending.push_back(step.right)
        return outcome

    cdef int _sweep(self, Multigraph host, EliminationOrder bags, int* origin) except -1:
        cdef vector[vector[Partial]] tables = vector[vector[Partial]](bags.order.size())
        cdef vector[Partial] whole, table, other
        cdef vector[int] target
        cdef Partial partial, nothing = Partial(0, 0, 0, -1)
        cdef int i, at, v, p, parent, count
        whole.push_back(nothing)
        for i in range(<int>bags.order.size()):
            v = bags.order[i]
            table.clear()
            for p in range(self.pattern.order):
                table.push_back(
                    Partial(filled(0, p, 0), self._with_edges(0, p, p, host.loops[v]), 0, -1)
                )
            if not tables[i].empty() and not self._join(table, tables[i]):
                return UNKNOWN
            vector[Partial]().swap(tables[i])
            for at in range(bags.starts[i], bags.starts[i + 1]):
                count = host.multiplicity(v, bags.later[at])
                if count:
                    self._edge_table(at - bags.starts[i] + 1, count, other)
                    if not self._join(table, other):
                        return UNKNOWN
            self._forget(v, table)
            if bags.starts[i] == bags.starts[i + 1]:
                table.push_back(nothing)  # a whole component may stay unused
                if not self._join(whole, table):
                    return UNKNOWN
                continue
            # The table is not empty: one branch set can take the whole subtree and its bag.
            parent = bags.rank[bags.later[bags.starts[i]]]
            target.assign(1, 0)
            at = bags.starts[parent]
            for p in range(bags.starts[i] + 1, bags.starts[i + 1]):
                while bags.later[at] != bags.later[p]:
                    at += 1
                target.push_back(at - bags.starts[parent] + 1)
            move_slots(table, target)
            if tables[parent].empty():
                tables[parent] = table
            elif not self._join(tables[parent], table):
                return UNKNOWN
        for partial in whole:
            if popcount(partial.closed) == self.pattern.order:
                origin[0] = partial.origin
                return FOUND
        return ABSENT

    cdef uint64_t _with_edges(self, uint64_t edges, int p, int q, int count) noexcept:
        cdef uint64_t missing = self.field[p * self.pattern.order + q] & ~edges
        while count and missing:
            edges |= missing & -missing
            missing &= missing - 1
            count -= 1
        return edges

    cdef int _edge_table(self, int slot, int count, vector[Partial]& table) except -1:
        """List the partial models of ``count`` edges between slot 0 and ``slot``."""
        cdef int p, q
        table.clear()
        for p in range(self.pattern.order):
            for q in range(self.pattern.order):
                table.push_back(Partial(
                    filled(0, p, 0) | filled(slot, q, 0 if p == q else slot),
                    self._with_edges(0, p, q, count - (p == q)), 0, -1,
                ))
        return 0

    cdef int _join(self, vector[Partial]& left, vector[Partial]& right) except -1:
        """Replace ``left`` by the unions that agree; return false if that is too much work."""
        cdef uint64_t shared = LABEL_BITS & occupied(left[0].slots) & occupied(right[0].slots)
        cdef vector[Partial] keys
        cdef Partial partial, wanted
        cdef size_t at, crowded = 65536
        for at in range(right.size()):
            keys.push_back(Partial(right[at].slots & shared, 0, 0, at))
        sort(keys.begin(), keys.end(), richest_first)
        self.joined.clear()
        for partial in left:
            wanted = Partial(partial.slots & shared, 0, 0, 0)
            at = lower_bound(keys.begin(), keys.end(), wanted, richest_first) - keys.begin()
            while at < keys.size() and keys[at].slots == wanted.slots:
                self._combine(partial, right[keys[at].origin])
                at += 1
            if self.joined.size() > crowded:
                self._prune(self.joined)
                crowded = max(crowded, 2 * self.joined.size())
            if self.clock.work > self.stop or crowded > LARGEST_TABLE:
                return False
        self._prune(self.joined)
        left.swap(self.joined)
        return True

    cdef int _combine(self, Partial a, Partial b) except -1:
        cdef int[8] piece
        cdef int slot, other, low, high, label
        cdef uint64_t field, labels = (a.slots | b.slots) & LABEL_BITS
        self.clock.spend(2)
        if a.closed & b.closed or (a.closed | b.closed) & open_sets(labels):
            return 0
        self.clock.spend(30)
        cdef Partial both = Partial(labels, a.edges | b.edges, a.closed | b.closed, -1)
        for field in self.wide_fields:
            high = popcount(a.edges & field) + popcount(b.edges & field)
            both.edges |= (field & -field) * ((1ULL << min(high, popcount(field))) - 1)
        for slot in range(8):
            piece[slot] = piece_at(a.slots, slot) if label_at(a.slots, slot) >= 0 else slot
        for slot in range(1, 8):
            label = label_at(b.slots, slot)
            if label < 0 or piece_at(b.slots, slot) == slot:
                continue
            low = min(piece[slot], piece[piece_at(b.slots, slot)])
            high = max(piece[slot], piece[piece_at(b.slots, slot)])
            if low == high:  # joined twice, which closes a cycle in the branch set
                both.edges = self._with_edges(both.edges, label, label, 1)
            for other in range(8):
                if piece[other] == high:
                    piece[other] = low
        for slot in range(8):
            if label_at(labels, slot) >= 0:
                both.slots |= <uint64_t>piece[slot] << (8 * slot)
        both.origin = max(a.origin, b.origin)
        if a.origin >= 0 and b.origin >= 0:
            both.origin = self.origins.size()
            self.origins.push_back(Origin(-1, -1, a.origin, b.origin))
        self.joined.push_back(both)
        return 0

    cdef int _forget(self, int v, vector[Partial]& table) except -1:
        """Empty slot 0, which holds ``v``."""
        cdef size_t i, size = 0
        cdef int slot, label, heir
        cdef Partial partial
        for i in range(table.size()):
            partial = table[i]
            label = label_at(partial.slots, 0)
            partial.slots &= ~255ULL
            heir = 0
            for slot in range(1, 8):
                if label_at(partial.slots, slot) >= 0 and piece_at(partial.slots, slot) == 0:
                    heir = heir or slot
                    partial.slots |= <uint64_t>heir << (8 * slot)
            if not heir:
                if open_sets(partial.slots) >> label & 1 or self.incident[label] & ~partial.edges:
                    continue
                partial.closed |= 1U << label
            if self.tracing:
                self.origins.push_back(Origin(v, label, partial.origin, -1))
                partial.origin = self.origins.size() - 1
            table[size] = partial
            size += 1
        table.resize(size)
        return self._prune(table)

    cdef int _prune(self, vector[Partial]& table) except -1:
        """Drop each partial model whose edges another one, otherwise the same, has too."""
        cdef size_t i, j, group = 0, size = 0
        sort(table.begin(), table.end(), richest_first)
        for i in range(table.size()):
            if table[i].slots != table[group].slots or table[i].closed != table[group].closed:
                group = size
            self.clock.spend(10 + size - group)
            for j in range(group, size):
                if not table[i].edges & ~table[j].edges:
                    break
            else:
                table[size] = table[i]
                size += 1
        table.resize(size)
        return 0
