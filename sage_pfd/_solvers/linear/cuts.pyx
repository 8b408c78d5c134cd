"""The cuts of one round, and the choice among them."""

cimport cython
from libc.math cimport sqrt
from libc.stdint cimport uint64_t
from libcpp.algorithm cimport sort
from libcpp.numeric cimport gcd
from libcpp.vector cimport vector

from sage_pfd._ground.clock cimport Clock
from sage_pfd._ground.dice cimport roll
from sage_pfd._ground.multigraph cimport Multigraph
from sage_pfd._solvers.linear.tableau cimport Tableau, Term, Variable

from sage_pfd._solvers.tune import P

# A float holds such coefficients exactly, and a bound stays within 31 bits.
cdef long long LARGEST_COEFFICIENT = 1 << 20, LARGEST_SUM = 1 << 30
cdef double FORGETTING = P("alpha", 0.15)
cdef double LEAST_DEPTH = P("depth", 0.005), MOST_PARALLEL = P("par", 0.9), DENSE = P("dense", 0.002)


cdef bint scores_higher(const Cut& a, const Cut& b) noexcept nogil:
    return a.score > b.score or (a.score == b.score and a.start < b.start)


@cython.final
cdef class CutPool:
    """Collects inequalities that the ``value`` of the variables violates."""

    def __init__(self, Clock clock not None):
        self.clock = clock

    cdef int begin(self, Tableau tableau) except -1:
        cdef Variable* variable
        cdef size_t j
        self.tableau = tableau
        self.value.clear()
        self.average.clear()
        for j in range(tableau.variables.size()):
            variable = &tableau.variables[j]
            self.value.push_back(min(max(variable.value, 0), 1))
            variable.average += (1 if variable.fixed else FORGETTING) * (
                self.value[j] - variable.average
            )
            self.average.push_back(variable.average)
        self.cuts.clear()
        self.terms.clear()
        self.seen.clear()
        return 0

    cdef int offer_set(self, vector[int]& vertices, int count) except -1:
        cdef vector[Term] terms
        cdef int v
        for v in vertices:
            terms.push_back(Term(v, 1))
        return self.offer(terms, count)

    cdef int offer(self, vector[Term]& terms, long long bound) except -1:
        """
        Keep a valid inequality if it is violated and new, and tell whether it is.

        It is first made stronger for 0/1 points. With negative terms complemented, no coefficient
        needs to exceed the bound, and the bound rounds up to a multiple of their common divisor.
        """
        cdef int i, start = self.terms.size()
        cdef long long divisor = 0, total = 0
        cdef Variable* variable
        cdef Term term
        self.clock.spend(6 * terms.size() + 20)
        for term in terms:
            variable = &self.tableau.variables[term.variable]
            if variable.fixed:
                bound -= term.coefficient * <int>variable.low
            elif term.coefficient:
                bound -= min(term.coefficient, 0)
                self.terms.push_back(term)
        if bound <= 0:
            self.terms.resize(start)
            return False
        cdef Term* kept = self.terms.data() + start
        cdef int count = self.terms.size() - start
        for i in range(count):
            kept[i].coefficient = max(min(kept[i].coefficient, bound), -bound)
            if divisor != 1:
                divisor = gcd(divisor, kept[i].coefficient)
        divisor = divisor or bound
        bound = (bound + divisor - 1) // divisor

        cdef double norm = 0, activity = 0
        cdef uint64_t mixer, fingerprint = bound
        for i in range(count):
            if divisor > 1:
                kept[i].coefficient //= divisor
            term = kept[i]
            total += abs(term.coefficient) if abs(term.coefficient) < LARGEST_COEFFICIENT else LARGEST_SUM
            bound += min(term.coefficient, 0)
            activity += term.coefficient * self.value[term.variable]
            norm += <double>term.coefficient * term.coefficient
            mixer = (<uint64_t>term.coefficient << 32) + term.variable
            fingerprint += roll(&mixer)
        norm = sqrt(max(norm, 1))
        if (
            bound - activity < LEAST_DEPTH * min(norm, 20 * norm / sqrt(count + 1))
            or total + abs(bound) >= LARGEST_SUM
            or not self.seen.insert(fingerprint).second
        ):
            self.terms.resize(start)
            return False
        self.cuts.push_back(
            Cut(start, count, bound, norm, (bound - activity) / norm / (1 + DENSE * count))
        )
        return True

    cdef int flush(self, int most) except -1:
        """Add the deepest cuts to the tableau, but no two that are nearly parallel; count them."""
        cdef vector[Cut] chosen
        cdef Cut cut, other
        cdef double product
        cdef int at
        sort(self.cuts.begin(), self.cuts.end(), scores_higher)
        self.dense.assign(self.value.size(), 0.0)
        cdef int added = 0
        for cut in self.cuts:
            if added == most:
                break
            if cut.count > 8:
                for at in range(cut.start, cut.start + cut.count):
                    self.dense[self.terms[at].variable] = self.terms[at].coefficient
                product = 0
                for other in chosen:
                    product = 0
                    self.clock.spend(other.count // 3)
                    for at in range(other.start, other.start + other.count):
                        product += self.dense[self.terms[at].variable] * self.terms[at].coefficient
                    product /= cut.norm * other.norm
                    if product > MOST_PARALLEL:
                        break
                for at in range(cut.start, cut.start + cut.count):
                    self.dense[self.terms[at].variable] = 0
                if product > MOST_PARALLEL:
                    continue
                chosen.push_back(cut)
            self.tableau.add_row(self.terms.data() + cut.start, cut.count, cut.bound)
            added += 1
        return added


cdef class Separator:
    """A source of inequalities that every deletion set obeys."""

    cdef int separate(self, Multigraph graph, CutPool pool, long long work) except -1:
        """Offer violated ones to the pool, for about ``work``."""
        raise NotImplementedError
