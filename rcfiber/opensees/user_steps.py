"""Steps of the analysis that the user has defined, with our fallbacks. Their test and their integrator stay as set."""

from collections.abc import Sequence
from typing import Any

from rcfiber.opensees.driver import FALLBACKS, LAST_RESORTS

MOST_CUTS = 8
NOT_CONVERGED = -3  # OpenSees' status for a step that its algorithm did not solve
FIRST_PARTS = 0.5, 0.8, 0.3, 0.65  # of a step. Where a force jumps, some times have no solution, and these pass them.
STALLED = 1e-3  # of the first iteration's norm: one that stays under this only fails by rounding
Algorithm = Sequence[Any]

_TIGHT = (
    "its norm stalls at about {norm:.0e}, so the test's tolerance is below the rounding error. Loosen it; with "
    "constraints Penalty, also lower the penalty, or take Transformation"
)
_STATIC = (
    "a static step cannot be halved here. Take smaller ones; past the peak force, take DisplacementControl and not "
    "LoadControl"
)
JUMPED = (
    "the only equilibrium that was found lies beyond the collapse of a pier, and the model is left in that state. Do "
    "not use it. Past the peak force, take DisplacementControl and not LoadControl"
)
_TRANSIENT = (
    "damping on the current stiffness jumps whenever a crack opens, and may leave no solution: put it on the mass or "
    "on the committed stiffness, rayleigh(a, 0, 0, b). Otherwise give the test at least 25 iterations, or check for "
    "a collapse"
)


class UserStepper:
    def __init__(self, ops: Any, algorithm: Algorithm) -> None:
        self.ops, self.algorithm = ops, algorithm
        self.norms: list[float] = []  # of the user's own algorithm, in the last step that it did not solve
        self.rescued = False  # whether the last step needed another algorithm

    def _analyze(self, length: float | None) -> int:
        return int(self.ops.analyze(1) if length is None else self.ops.analyze(1, length))

    def advance(self, length: float | None, cuts: int = 0) -> int:
        """Solve one step, of this length in time or else static. Returns OpenSees' status."""
        status = self._analyze(length)
        self.rescued = bool(status)
        if not status:
            return 0
        self.norms = [norm for norm in self.ops.testNorm() or () if norm]
        last_chance = length is None or cuts == MOST_CUTS
        for algorithm, _ in FALLBACKS + (LAST_RESORTS if last_chance else []):
            self.ops.algorithm(*algorithm)
            if not (status := self._analyze(length)):
                break
        self.ops.algorithm(*self.algorithm)
        if length is None or not status or last_chance:
            return status
        for fraction in FIRST_PARTS:
            if not self._analyze(fraction * length):
                return self.advance((1 - fraction) * length, cuts + 1)
        return self.advance(length / 2, cuts + 1) or self.advance(length / 2, cuts + 1)

    def diagnosis(self, transient: bool) -> str:
        """The likeliest cause of the last failure, with the way round it."""
        later = self.norms[len(self.norms) // 2 :]
        if len(self.norms) > 3 and max(later) < STALLED * self.norms[0]:
            return _TIGHT.format(norm=max(later))
        return _TRANSIENT if transient else _STATIC
