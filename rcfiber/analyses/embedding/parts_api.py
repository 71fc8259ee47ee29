"""One material, section or spring in the user's own OpenSeesPy model. Nothing that is there is changed."""

from collections.abc import Callable, Sequence

import numpy as np

from rcfiber.engines.parts import Part, PartName
from rcfiber.engines.python_warnings import warn_about
from rcfiber.errors import refusal
from rcfiber.laws.law import ConcreteLaw, SlipLaw, SteelLaw
from rcfiber.messages import Message
from rcfiber.model.law_options import Laws
from rcfiber.opensees import live
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.law_materials import add_law
from rcfiber.opensees.live import Units
from rcfiber.opensees.placement import placement_warnings
from rcfiber.pier.pier import Pier


def add_material(law: ConcreteLaw | SteelLaw | SlipLaw, *, units: Units = ("N", "mm")) -> int:
    """Add one law to OpenSees as a native uniaxial material.

    Under monotonic loading the material follows the law, with no fitted factor and no regularisation. As usual in
    OpenSees, compression is negative. The deformation of a slip material is the slip, in the model's unit of length.

    Args:
        law: A law such as `Mander` or `ThreePartSteel`, or an object of your own subclass.
        units: The model's units of force and length, such as `("kN", "m")`. The law itself stays in mm and MPa.

    Returns:
        The tag of the material.

    Raises:
        InputError: For a law that gives no valid curve, or for units that are not a force and a length.
    """
    return live.build(units, lambda b: add_law(b, law), needs_model=False)


def add_materials(pier: Pier, *, units: Units = ("N", "mm"), laws: Laws | None = None) -> dict[str, int]:
    """Add the published material laws of the pier's base, for sections and elements of your own.

    These are the laws of `model="papers"`. They have no fitted factor, no regularisation, no buckling and no fatigue,
    and they do not depend on the pier's height. The cover is `Sargin`. The core is Sargin's curve with the confinement
    of Légeron and Paultre (2003), and keeps 20% of its strength. The steel is `ThreePartSteel`, and the slip is
    `FourLineSlip`. The pier's `model.concrete` and `model.slip` select the other published laws.

    Args:
        pier: The pier.
        units: The model's units of force and length.
        laws: Material laws of your own.

    Returns:
        The tags of `cover`, `core` and `steel`, and of `slip`, which is the stress in a bar against its slip.

    Raises:
        InputError: For a law that gives no valid curve, or for units that are not a force and a length.
    """
    part = Part.of(PartName.MATERIALS, pier, laws, 2)
    tags = live.build(units, part.add_materials, needs_model=False)
    warn_about(pier, part.warnings())
    return tags


def add_section(pier: Pier, *, units: Units = ("N", "mm"), laws: Laws | None = None) -> int:
    """Add the fibre section of the pier's plastic hinge, for a beam-column element of your own.

    Its deformations are an axial strain and curvatures. Torsion is elastic. It has no shear spring, and so no shear
    failure before yield.

    Local y and z start at the gross centroid. The face at depth 0 lies on the negative side of y, and a positive push
    compresses it, so **local y must point against the positive push**. In 2D, a column that is defined from its base to
    its top has that orientation. In 3D, give `geomTransf` the vector push × up, which is (0, −1, 0) for a push along X
    on a column along Z.

    In the default model the section is regularised for one hinge length Lp, so the integration point in which the
    damage concentrates must have the weight Lp. `hinge_length` gives it in your model's units. The factor Ld / Lp
    multiplies the following strains, where Ld is the damage length, Eq. 3 on the page "The laws":

    - the strain over which the cover and the core soften, after their peak;
    - the strain over which the bars harden, after yield;
    - the strains at which the hoops fracture, the bars buckle and rupture, and the section loses its axial load;
    - the strain ranges of the bars' low-cycle fatigue.

    The strains of a shear failure after yield, and of a failing lap splice, are rotations and slips divided by the
    hinge's gauge length. Nothing before yield or before the peak of the concrete is regularised. The section also has
    the default model's fitted constants, so it is not the section of `add_materials`.

    If the pier has `model.laws = "papers"`, the section has the materials of `add_materials`, and no stress-strain
    curve is regularised.

    Args:
        pier: The pier.
        units: The model's units of force and length.
        laws: Material laws of your own. Their curves are not regularised, but the strains at failure still are.

    Returns:
        The tag of the section.

    Raises:
        InputError: If no model is open, or for units that are not a force and a length.
    """
    part = Part.of(PartName.SECTION, pier, laws, live.dimensions_of_model())
    tag = live.build(units, part.add_section)
    warn_about(pier, part.warnings())
    return tag


def hinge_length(pier: Pier, *, units: Units = ("N", "mm"), laws: Laws | None = None) -> float:
    """Give the plastic hinge length Lp for which `add_section` and `add_hinge` are built.

    It is `model.hinge_length` if the pier gives it. Otherwise it is the length of Ishibashi and others, for the depth
    in the direction of the push, and at most the height.

    Args:
        pier: The pier.
        units: The model's units of force and length.
        laws: Laws of your own, which may include a hinge length.

    Returns:
        The length, in the model's unit.

    Raises:
        InputError: For units that are not a force and a length.
    """
    return live.scales_of(units)[1] * Part.of(PartName.SECTION, pier, laws, 2).model.base.length


def add_hinge(
    pier: Pier,
    lower: int,
    upper: int,
    *,
    units: Units = ("N", "mm"),
    up: Sequence[float] | None = None,
    push: Sequence[float] | None = None,
    laws: Laws | None = None,
) -> int:
    """Add the pier's plastic hinge alone, as a zero-length element at the base of a column of your own.

    It is the hinge of `add_pier`, and has the section of `add_section`. Its rotation is the curvature times the gauge
    length Lp (1 − Lp / 2a), where a is the pier's height, so the top moves as if that curvature were uniform over Lp.
    That rotation includes the elastic curvature of the hinge. It is rigid in shear and in torsion, and has no pull-out.

    Args:
        pier: The pier.
        lower: The tag of the node below the hinge.
        upper: The tag of the column's node, at the same point.
        units: The model's units of force and length.
        up: The axis of the column. By default Y in 2D, and Z in 3D.
        push: In 3D, the direction of the section's depth. By default X, or Y for a column along X.
        laws: Material laws of your own.

    Returns:
        The tag of the element.

    Raises:
        InputError: For a model, a node, a direction or units that cannot be used. Nothing is added then.
    """
    make, messages = _element(PartName.HINGE, pier, {"lower": lower, "upper": upper}, up, push, laws)
    tag = live.build(units, make)
    warn_about(pier, messages)
    return tag


def add_pull_out(
    pier: Pier,
    footing: int,
    column: int,
    *,
    units: Units = ("N", "mm"),
    up: Sequence[float] | None = None,
    push: Sequence[float] | None = None,
    laws: Laws | None = None,
) -> int:
    """Add the spring for the pull-out of the bars from the footing, as a zero-length fibre section.

    Each bar has the `slip` material of `add_materials`: the published law, with no fitted factor. The concrete bears
    on the footing in compression, and does not soften. The spring is rigid in shear and in torsion.

    Args:
        pier: The pier.
        footing: The tag of the footing's node.
        column: The tag of the column's node, at the same point.
        units: The model's units of force and length.
        up: The axis of the column. By default Y in 2D, and Z in 3D.
        push: In 3D, the direction of the section's depth. By default X, or Y for a column along X.
        laws: Material laws of your own.

    Returns:
        The tag of the element.

    Raises:
        InputError: For a model, a node, a direction or units that cannot be used. Nothing is added then.
    """
    make, messages = _element(PartName.PULL_OUT, pier, {"footing": footing, "column": column}, up, push, laws)
    tag = live.build(units, make)
    warn_about(pier, messages)
    return tag


def _element(
    name: PartName,
    pier: Pier,
    nodes: dict[str, int],
    up: Sequence[float] | None,
    push: Sequence[float] | None,
    laws: Laws | None,
) -> tuple[Callable[[Builder], int], list[Message]]:
    """The function that builds a zero-length part, and its warnings. `nodes` has the names of the two arguments."""
    (first_name, first), (second_name, second) = nodes.items()
    if first == second or not np.allclose(live.position(first_name, first), live.position(second_name, second)):
        raise refusal(second_name, f"must be another node at the same point as node {first}")
    dimensions, tags = live.dimensions_of_model(), (int(first), int(second))
    axes = live.axes(np.eye(3)[dimensions - 1] if up is None else up, push)
    part = Part.of(name, pier, laws, dimensions)
    messages = [*part.warnings(), *placement_warnings(*tags, axes.up, up is None)]
    return lambda b: part.add_element(b, tags, axes), messages
