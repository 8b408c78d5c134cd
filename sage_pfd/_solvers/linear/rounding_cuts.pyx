"""
Cuts from rounding an integer combination of rows.

REFERENCES:

- A. Koster, A. Zymolka and M. Kutschka, *Algorithms to separate {0, 1/2}-Chvátal-Gomory cuts*,
  Algorithmica 55 (2009)
"""

from libc.math cimport fabs, llround
from libc.stdint cimport uint64_t
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.dice cimport shuffle, uniform
from sage_pfd._ground.multigraph cimport Multigraph
from sage_pfd._solvers.linear.cuts cimport CutPool, Separator
from sage_pfd._solvers.linear.tableau cimport Entry, Row, Tableau, Term

from sage_pfd._solvers.tune import P

cdef extern from *:
    int lowest_bit "__builtin_ctzll"(uint64_t word)
    int count_bits "__builtin_popcountll"(uint64_t word)

cdef int LARGEST_DIVISOR = P("div", 12), MOST_ROWS = 4000
cdef double MOST_SLACK = P("mslack", 0.6), MOST_WASTE = 0.9


cdef inline long long modulo(long long a, long long divisor) noexcept:
    a %= divisor
    return a + divisor if a < 0 else a


cdef inline long long rounded(long long a, long long divisor, long long rest) noexcept:
    cdef long long part = modulo(a, divisor)
    return rest * ((a - part) // divisor) + min(part, rest)


cdef class RoundingCuts(Separator):
    """What the two kinds below share. The choice of rows is a guess, and the rounding is exact."""

    cdef vector[Term] combination, terms
    cdef vector[long long] sums
    cdef uint64_t dice

    def __init__(self, Clock clock not None, uint64_t seed):
        self.clock = clock
        self.dice = seed

    cdef long long add(self, Tableau tableau, int i, long long factor) except? -1:
        """Add a multiple of a row to ``sums``, and return that multiple of its bound."""
        cdef Row row = tableau.rows[i]
        cdef double unscale = 1 / row.scale
        cdef int at
        for at in range(row.start, row.end):
            self.sums[tableau.entries[at].index] += factor * <long long>(
                tableau.entries[at].coefficient * unscale
            )
        self.clock.spend((row.end - row.start) // 2 + 4)
        return factor * <long long>(row.bound * unscale)

    cdef int offer_rounding(self, CutPool pool, long long divisor) except -1:
        r"""
        Offer the mixed-integer rounding of the ``combination`` of rows, each with its slack.

        For integers `z \geq 0` with `\sum a z \geq b` and `r = b \bmod d`, also
        `\sum (r \lfloor a / d \rfloor + \min(r, a \bmod d)) z \geq r \lceil b / d \rceil`. Here
        `z` is a slack, a variable, or the complement of a variable that is above a half.
        """
        cdef Tableau tableau = pool.tableau
        cdef long long bound = 0, rest
        cdef int j, count = pool.value.size()
        cdef Term part
        self.sums.assign(count, 0)
        for part in self.combination:
            bound += self.add(tableau, part.variable, part.coefficient)
        for j in range(count):
            if pool.value[j] > 0.5:
                bound -= self.sums[j]
        rest = modulo(bound, divisor)
        if not rest:
            return False
        bound = rounded(bound, divisor, rest)
        for j in range(count):
            if not self.sums[j]:
                continue
            if pool.value[j] > 0.5:
                self.sums[j] = -rounded(-self.sums[j], divisor, rest)
                bound += self.sums[j]
            else:
                self.sums[j] = rounded(self.sums[j], divisor, rest)
        for part in self.combination:
            if rounded(-part.coefficient, divisor, rest):
                bound += self.add(tableau, part.variable, rounded(-part.coefficient, divisor, rest))
        self.terms.clear()
        for j in range(count):
            if self.sums[j]:
                self.terms.push_back(Term(j, self.sums[j]))
        self.clock.spend(2 * count)
        return pool.offer(self.terms, bound)


cdef class GomoryCuts(RoundingCuts):
    """Rounds the rows of the inverse whose entries have a small common denominator."""

    cdef int separate(self, Multigraph graph, CutPool pool, long long work) except -1:
        cdef Tableau tableau = pool.tableau
        cdef long long stop = self.clock.work + work
        cdef vector[int] order = tableau.basic
        cdef int j, divisor
        shuffle(&self.dice, order)
        for j in order:
            if self.clock.work > stop:
                break
            if fabs(pool.value[j] - 0.5) > 0.45:
                continue
            for divisor in range(2, LARGEST_DIVISOR + 1):
                if self.combine(tableau, tableau.variables[j].at, divisor):
                    self.offer_rounding(pool, divisor)
                    break
        return 0

    cdef int combine(self, Tableau tableau, int at, int divisor) except -1:
        cdef double* multipliers = tableau.inverse.row(at)
        cdef double factor
        cdef long long nearest
        cdef int i
        self.combination.clear()
        for i in range(tableau.inverse.size):
            factor = multipliers[i] * tableau.rows[tableau.tight[i]].scale * divisor
            if fabs(factor) < 1e-6:
                continue
            nearest = llround(factor) if fabs(factor) < 1e9 else 0
            if fabs(factor - nearest) > 1e-6:
                self.clock.spend(i + 4)
                return False
            if nearest % divisor:
                self.combination.push_back(Term(tableau.tight[i], modulo(nearest, divisor)))
        self.clock.spend(tableau.inverse.size)
        return True


cdef class ParityCuts(RoundingCuts):
    """Looks, by elimination modulo two, for rows whose sum is even on the left and odd on the right."""

    cdef vector[uint64_t] bits
    cdef vector[double] slack, distance
    cdef vector[char] odd, used
    cdef vector[int] rows
    cdef int left_words, words

    cdef int separate(self, Multigraph graph, CutPool pool, long long work) except -1:
        cdef long long stop = self.clock.work + work
        cdef int column, i, word, pivot, count, size, smallest = 0
        cdef uint64_t mask
        cdef uint64_t* source
        cdef uint64_t* target
        self.fill(pool)
        count = self.rows.size()
        self.used.assign(count, 0)
        for i in range(count):
            self.try_row(pool, i)
        for column in range(<int>self.distance.size()):
            if self.clock.work > stop:
                break
            pivot, mask = -1, <uint64_t>1 << (column & 63)
            for i in range(count):
                if self.bits[<size_t>i * self.words + (column >> 6)] & mask and not self.used[i]:
                    size = <int>(1000 * self.slack[i])
                    for word in range(self.words):
                        size += count_bits(self.bits[<size_t>i * self.words + word])
                    self.clock.spend(self.words)
                    if pivot < 0 or size < smallest:
                        pivot, smallest = i, size
            self.clock.spend(count)
            if pivot < 0:
                continue
            self.used[pivot] = True
            source = &self.bits[<size_t>pivot * self.words]
            for i in range(count):
                target = &self.bits[<size_t>i * self.words]
                if target[column >> 6] & mask and not self.used[i]:
                    for word in range(self.words):
                        target[word] ^= source[word]
                    self.odd[i] ^= self.odd[pivot]
                    self.slack[i] += self.slack[pivot]
                    self.used[i] = self.slack[i] > MOST_WASTE
                    self.try_row(pool, i)
        return 0

    cdef int fill(self, CutPool pool) except -1:
        """Write the nearly tight rows modulo two: the fractional variables, then the rows summed."""
        cdef Tableau tableau = pool.tableau
        cdef vector[pair[double, int]] fractional
        cdef vector[int] column = vector[int](pool.value.size(), -1)
        cdef double distance
        cdef Entry entry
        cdef Row row
        cdef int i, j, at
        for j in range(<int>pool.value.size()):
            distance = min(pool.value[j], 1 - pool.value[j])
            if distance > 1e-6:
                fractional.push_back(pair[double, int](0.05 * uniform(&self.dice) - distance, j))
        sort(fractional.begin(), fractional.end())
        self.distance.clear()
        for i in range(<int>fractional.size()):
            j = fractional[i].second
            column[j] = i
            self.distance.push_back(min(pool.value[j], 1 - pool.value[j]))
        self.rows.clear()
        for i in range(<int>tableau.rows.size()):
            if tableau.rows[i].slack < MOST_SLACK * tableau.rows[i].scale:
                self.rows.push_back(i)
        shuffle(&self.dice, self.rows)
        self.rows.resize(min(<int>self.rows.size(), MOST_ROWS))
        self.left_words = (fractional.size() + 63) // 64
        self.words = self.left_words + (self.rows.size() + 63) // 64
        self.bits.assign(self.rows.size() * self.words, 0)
        self.slack.clear()
        self.odd.clear()
        for i in range(<int>self.rows.size()):
            row = tableau.rows[self.rows[i]]
            self.slack.push_back(max(row.slack / row.scale, 0))
            self.odd.push_back(<long long>(row.bound / row.scale) & 1)
            self.set_bit(i, 64 * self.left_words + i)
            for at in range(row.start, row.end):
                entry = tableau.entries[at]
                if <long long>(entry.coefficient / row.scale) & 1:
                    self.odd[i] ^= pool.value[entry.index] > 0.5
                    if column[entry.index] >= 0:
                        self.set_bit(i, column[entry.index])
        return self.clock.spend(tableau.entries.size() + 20 * fractional.size())

    cdef inline void set_bit(self, int i, int bit) noexcept:
        self.bits[<size_t>i * self.words + (bit >> 6)] |= <uint64_t>1 << (bit & 63)

    cdef int try_row(self, CutPool pool, int i) except -1:
        cdef uint64_t* bits = &self.bits[<size_t>i * self.words]
        cdef double waste = self.slack[i]
        cdef uint64_t rest
        cdef int word
        self.clock.spend(self.words)
        if not self.odd[i]:
            return 0
        self.combination.clear()
        for word in range(self.words):
            rest = bits[word]
            while rest and waste < MOST_WASTE:
                if word < self.left_words:
                    waste += self.distance[64 * word + lowest_bit(rest)]
                else:
                    self.combination.push_back(
                        Term(self.rows[64 * (word - self.left_words) + lowest_bit(rest)], 1)
                    )
                rest &= rest - 1
        if waste < MOST_WASTE and self.offer_rounding(pool, 2):
            self.used[i] = True
        return 0
