"""One law object as a native material, not regularised."""

from rcfiber.errors import bad_argument
from rcfiber.laws import law_curves
from rcfiber.laws.concrete_laws import Mander, Popovics, Sargin, as_popovics
from rcfiber.laws.law import LARGEST_STRAIN, ConcreteLaw, Law, SlipLaw, SteelLaw
from rcfiber.laws.tabulated import BarCurve, TabulatedCurve
from rcfiber.model.materials import CRACK_STRAIN, Tension
from rcfiber.opensees import concrete_materials, steel_materials
from rcfiber.opensees.commands import Builder

# In MPa. They are a little wider than the ranges of the built-in laws.
CONCRETE_STRENGTHS, STEEL_STRENGTHS = (1.5, 500), (95, 2_500)


def add_law(b: Builder, law: object) -> int:
    """Add the material that follows a law. A subclass of a built-in law may change it, and so is tabulated."""
    if type(law) is Mander:
        return concrete_materials.popovics(b, as_popovics(law), law.source)
    if type(law) is Popovics:
        return concrete_materials.popovics(b, law, law.source)
    if isinstance(law, ConcreteLaw):
        curve = law_curves.concrete_curve("law", law.stress, 1.0 if type(law) is Sargin else LARGEST_STRAIN)
        _check_strength("law", curve, *CONCRETE_STRENGTHS)
        return concrete_materials.tabulated(b, curve, Tension(0.0, CRACK_STRAIN), 1.0, law.source)
    if isinstance(law, SteelLaw):
        return steel_materials.alone(b, _bar("law", law), law.source)
    if isinstance(law, SlipLaw):
        if not isinstance(steel := getattr(law, "steel", None), SteelLaw):
            raise bad_argument("law", "a SlipLaw needs an attribute `steel`, which is the SteelLaw of its bar")
        if not (bar := _bar("law.steel", steel)).never_falls:
            raise bad_argument("law.steel", "must hold its strength, because a slip material cannot soften or rupture")
        return steel_materials.slipping(b, law_curves.slip_curve("law", law.slip, bar), law.source)
    if isinstance(law, type) and issubclass(law, Law):
        raise bad_argument("law", f"is the class {law.__name__}; give an object, as {law.__name__}(...)")
    raise bad_argument("law", f"must be a ConcreteLaw, a SteelLaw or a SlipLaw, not {str(law)[:40]!r}")


def _bar(name: str, law: SteelLaw) -> BarCurve:
    curve = law_curves.bar_curve(name, law)
    _check_strength(name, curve, *STEEL_STRENGTHS)
    return curve


def _check_strength(name: str, curve: TabulatedCurve, low: float, high: float) -> None:
    """Refuse a law that was written in the model's units."""
    if not low <= (strength := float(curve.stresses.max())) <= high:
        cause = f"its strength must be from {low:g} to {high:g} MPa, not {strength:.4g}"
        raise bad_argument(name, f"{cause}; a law returns MPa, whatever the units of the model")
