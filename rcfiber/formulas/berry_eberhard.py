"""Berry and Eberhard (2003): the drifts of a flexural column when its cover spalls, and when its bars buckle."""

from rcfiber.formulas.ranges import Prediction, Range, Undefined
from rcfiber.pier.properties import Properties

TIES, SPIRAL = 50, 150  # ke
WIDEST_SPACING = 6  # bar diameters; ties that lie farther apart count for nothing


def spalling_drift(axial_ratio: float, span_ratio: float) -> float:
    """The drift at cover spalling, for a shear span over depth."""
    return 0.016 * (1 - axial_ratio) * (1 + span_ratio / 10)


def buckling_drift(ke: float, confinement: float, bar_ratio: float, axial_ratio: float, span_ratio: float) -> float:
    """The drift at bar buckling.

    `confinement` is the ties' volumetric ratio times fwy / f'c, and `bar_ratio` is db / h.
    """
    return 0.0325 * (1 + ke * confinement * bar_ratio) * (1 - axial_ratio) * (1 + span_ratio / 10)


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The authors kept to columns that fail in flexure."""
    return [
        Range("span over depth a/h", p.height / p.section.depth, 1.95, 10),
        Range("axial load ratio", p.axial_ratio, 0, 0.7),
    ]


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    section = p.section
    out |= dict.fromkeys(["buckling_displacement", "spalling_displacement"])
    if p.axial_ratio >= 1:
        raise Undefined("the drifts are negative at an axial load ratio over 1")
    span_ratio, bar_ratio = p.height / section.depth, section.bar_diameter / section.depth
    confinement = 0.0
    if section.ties and section.ties.spacing <= WIDEST_SPACING * section.bar_diameter:
        confinement = section.transverse.volumetric_stress / section.concrete_strength
    ke = SPIRAL if section.core.round else TIES
    out["buckling_displacement"] = p.height * buckling_drift(ke, confinement, bar_ratio, p.axial_ratio, span_ratio)
    out["spalling_displacement"] = p.height * spalling_drift(p.axial_ratio, span_ratio)
