"""One law object as a native material, at true strain."""

from rcfiber.errors import bad_argument
from rcfiber.laws import law_curves
from rcfiber.laws.concrete_laws import Mander, Popovics, Sargin, as_popovics
from rcfiber.laws.law import LARGEST_STRAIN, ConcreteLaw, Law, SlipLaw, SteelLaw
from rcfiber.model.materials import CRACK_STRAIN, Tension
from rcfiber.opensees import concrete_materials, steel_materials
from rcfiber.opensees.commands import Builder


def add_law(b: Builder, law: object) -> int:
    """Add the material that follows a law. A subclass of a built-in law may change it, and so is tabulated."""
    if type(law) is Mander:
        return concrete_materials.popovics(b, as_popovics(law), law.source)
    if type(law) is Popovics:
        return concrete_materials.popovics(b, law, law.source)
    if isinstance(law, ConcreteLaw):
        curve = law_curves.concrete_curve("law", law.stress, 1.0 if type(law) is Sargin else LARGEST_STRAIN)
        return concrete_materials.tabulated(b, curve, Tension(0.0, CRACK_STRAIN), 1.0, law.source)
    if isinstance(law, SteelLaw):
        return steel_materials.alone(b, law_curves.bar_curve("law", law), law.source)
    if isinstance(law, SlipLaw):
        if not isinstance(steel := getattr(law, "steel", None), SteelLaw):
            raise bad_argument("law", "a SlipLaw needs an attribute `steel`, which is the SteelLaw of its bar")
        bar = law_curves.bar_curve("law.steel", steel)
        return steel_materials.slipping(b, law_curves.slip_curve("law", law.slip, bar), law.source)
    if isinstance(law, type) and issubclass(law, Law):
        raise bad_argument("law", f"is the class {law.__name__}; give an object, as {law.__name__}(...)")
    raise bad_argument("law", f"must be a ConcreteLaw, a SteelLaw or a SlipLaw, not a {type(law).__name__}")
