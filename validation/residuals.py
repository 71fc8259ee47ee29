"""What the fit makes small. A residual costs its weight times hypot(residual, rounding), which is nearly its size."""

import numpy as np

from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.response.response import ULTIMATE
from rcfiber.response.scores import MARGIN, strength_left
from validation.specimens import Specimen

SAMPLES = 40  # of the force error along a test's path
CLEARANCE = 0.045  # of the peak force: a loss of strength counts as found, or as avoided, once it is so clear
LARGEST_MISS = 0.25  # of the peak force, that counts
OVERPREDICTION = 1.5  # a capacity that is too large costs this much more than one that is too small

# Weight and rounding.
TERMS = {
    "peak": (0.35, 0.08),
    "stiffness": (0.1, 0.3),
    "energy": (0.06, 0.3),
    "late": (1.3, 0.08),
    "early": (1.8, 0.08),
    "capacity": (0.25, 0.15),
    "holding": (0.1, 0.15),
    "wrong failure": (0.04, 0.3),
    "hardening": (0.1, 0.2),
    **{f"damping {band}": (0.8, 0.04) for band in range(4)},
    **{f"unloading {band}": (0.1, 0.15) for band in range(4)},
}
WEIGHTS = np.r_[np.full(SAMPLES, 1.5 / SAMPLES), [weight for weight, _ in TERMS.values()]]
ROUNDING = np.r_[np.full(SAMPLES, 0.08), [rounding for _, rounding in TERMS.values()]]
LATEST_PEAK = 4  # yield displacements, by which each of its specimens reached 97% of its peak force
# The first band of ductility that counts. Below it, the measured damping may be the friction of the rigs.
FIRST_BAND = {"circle": 0, "rectangle": 1, "heavy": 2}
ISHIBASHI_WEIGHT = 2  # its tests give three points each, where the others give whole loops


def _log(ratio: float) -> float:
    """A ratio that is missing counts as the worst."""
    return float(np.log(np.clip(np.nan_to_num(ratio, nan=0.0), 1 / 3, 3)))


def of(specimen: Specimen, simulation: Simulation, row: dict) -> np.ndarray:
    errors = np.zeros(SAMPLES)
    if specimen.kind == "loops":
        errors, terms = _of_loops(specimen, simulation, row)
    elif specimen.kind == "values":
        capacity = _log(row["capacity"])
        terms = {"peak": _log(row["peak"]), "capacity": capacity * (OVERPREDICTION if capacity < 0 else 1)}
    else:
        points = {"stiffness": "Y", "holding": "M", "capacity": "U"}
        terms = {term: ISHIBASHI_WEIGHT * _log(row[point]) for term, point in points.items()}
        terms["wrong failure"] = float(row["bars_broke"] and row["pattern"] == "B")
        terms["hardening"] = ISHIBASHI_WEIGHT * max(_log(row["A"] / LATEST_PEAK), 0)
    return np.r_[errors, [terms.get(term, 0.0) for term in TERMS]]


def _of_loops(specimen: Specimen, simulation: Simulation, row: dict) -> tuple[np.ndarray, dict[str, float]]:
    measured_history, response = specimen.measured_history, simulation.response
    followed, _ = measured_history.follow(response.displacement, response.force)
    errors = measured_history.errors(followed)
    reach, kept = strength_left(followed)
    survived = min(measured_history.capacity, measured_history.reach)
    early = ULTIMATE + CLEARANCE - kept[reach < (1 - MARGIN) * survived].min()
    late = kept[reach <= (1 + MARGIN) * survived].min() - ULTIMATE + CLEARANCE
    terms = {
        **{term: _log(row[term]) for term in ("peak", "stiffness", "energy")},
        "early": np.clip(early, 0, LARGEST_MISS),
        "late": np.clip(late, 0, LARGEST_MISS) if np.isfinite(measured_history.capacity) else 0.0,
        "wrong failure": float(row["sheared"]) if specimen.label == "flexure" else 0.5 * (not row["sheared"]),
    }
    for band, (excess, unloading) in enumerate(row["loop_shape"].T):
        if band >= FIRST_BAND.get(specimen.group, np.inf) and np.isfinite(excess):
            terms |= {f"damping {band}": excess, f"unloading {band}": _log(unloading)}
    return errors[np.linspace(0, len(errors) - 1, SAMPLES).astype(int)], terms
