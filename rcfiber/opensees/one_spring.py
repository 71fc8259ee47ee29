"""The equivalent spring as OpenSees commands: its material, alone or in a link, and what is read from it."""

from rcfiber.model.body import axial_rigidity, gross_rigidity, torsional_rigidity
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import Backbone, Spring, SpringModel
from rcfiber.opensees.commands import Argument, Builder
from rcfiber.opensees.driver import Recorders
from rcfiber.opensees.pier_axes import Axes
from rcfiber.opensees.readers import TO_MM, Gauges, sway_against
from rcfiber.opensees.recorders import (
    AXIAL_LOAD,
    BASE_MOMENTS,
    DISPLACEMENTS,
    EFFECTIVE_FORCES,
    FORCES,
    GROUNDS,
    TIME,
    TOP_MOMENTS,
    Columns,
    inner,
    named,
    recorders_of,
)
from rcfiber.opensees.sums import ONE, Reader, Sum

NO_DEGRADATION = 1e3  # an energy that is never reached, over the one that exhausts the strength


def _side(b: Builder, side: Backbone) -> list[float]:
    lengths = side.plastic_displacement, side.post_capping_displacement, side.last_displacement
    return [
        *(length * b.length for length in lengths),
        side.yield_force * b.force,
        side.capping_ratio,
        side.residual_ratio,
    ]


def add_material(b: Builder, spring: Spring, mirrored: bool = False) -> int:
    """Add the spring's material. A `mirrored` one takes a positive push as a negative deformation."""
    positive, negative = (spring.pull, spring.push) if mirrored else (spring.push, spring.pull)
    reloading_energy = NO_DEGRADATION * spring.strength_energy
    energies = spring.strength_energy, spring.post_capping_energy, reloading_energy, spring.unloading_energy
    exponents, rates = [1.0] * 4, [1.0] * 2
    return b.material(
        "IMKPinching",
        spring.stiffness * b.force / b.length,
        *_side(b, positive),
        *_side(b, negative),
        *(energy * b.length for energy in energies),
        *exponents,
        *rates,
        spring.pinching_force,
        spring.pinching_displacement,
        comment="The whole pier, in effective force",
    )


def add_oscillator(b: Builder, model: SpringModel, nodes: tuple[int, int]) -> int:
    """Add the spring to a model of one dimension, beside a negative stiffness for P-delta."""
    materials = (
        add_material(b, model.spring),
        b.material("Elastic", -model.fibres.p_delta * b.force / b.length, comment="P-delta"),
    )
    return b.define("element", "zeroLength", *nodes, "-mat", *materials, "-dir", 1, 1)


def _columns(reader: Reader, model: PierModel, element: int, sway: Sum) -> Columns:
    effective, by_p_delta = reader.call(2, "eleResponse", element, "basicForce")
    return {
        DISPLACEMENTS[0]: [sway],
        FORCES[0]: [effective + by_p_delta],
        EFFECTIVE_FORCES[0]: [effective],
        AXIAL_LOAD: [(model.properties.axial_load / 1e3) * Sum.at(ONE)],
    }


def under_a_protocol(model: PierModel, element: int) -> Recorders:
    reader = Reader()
    return recorders_of(reader, _columns(reader, model, element, reader.imposed[0]), [])


def under_shaking(model: PierModel, element: int, top: int, with_speed: bool) -> tuple[Recorders, list[int]]:
    """The recorders of a time history, with the place in a row of the displacement."""
    reader = Reader()
    time, ground, _ = reader.imposed
    places, (sway,) = [reader.width], reader.call(1, "nodeDisp", top)
    columns = {TIME: [time], GROUNDS[0]: [ground]} | _columns(reader, model, element, TO_MM * sway)
    if with_speed:
        columns |= inner("speed", reader.call(1, "nodeVel", top))
        columns |= inner("lean", [Sum()]) | inner("spin", [Sum()]) | inner("top moment", [Sum()])
    return recorders_of(reader, columns, []), places


def add_link(b: Builder, models: list[SpringModel], nodes: tuple[int, int], axes: Axes) -> int:
    """Add a link with a spring for each direction's model. They lie at its top, which a force so does not turn."""
    p, planes = models[0].fibres.properties, len(models)
    springs = [b.material("Elastic", axial_rigidity(p.section) / p.height * b.force / b.length)]
    springs += [add_material(b, model.spring, mirrored=True) for model in models]
    rigidities = [torsional_rigidity(p.section)] * (planes - 1) + [
        gross_rigidity(model.fibres.properties.section) for model in reversed(models)
    ]
    springs += [b.material("Elastic", rigidity / p.height * b.force * b.length) for rigidity in rigidities]
    options: list[Argument] = ["-shearDist", *[1.0] * planes, "-doRayleigh"]
    if models[0].fibres.options.p_delta:
        options += ["-pDelta", *[0.0, 0.0] * planes]
    if planes == 2:
        options += ["-orient", *axes.orient[4:]]
    return b.define("element", "twoNodeLink", *nodes, "-mat", *springs, "-dir", *range(1, len(springs) + 1), *options)


def in_a_users_model(gauges: Gauges, height: float, link: int, ends: tuple[int, int]) -> Recorders:
    sways = sway_against(gauges.node(ends[1]), gauges.node(ends[0]), height)
    at_the_top = gauges.end_forces(link)
    basic = gauges.reader.call(3 * gauges.directions, "eleResponse", link, "basicForce")
    effective = [-gauges.to_kn * force for force in basic[1 : 1 + gauges.directions]]
    base_moments = [(height / TO_MM) * force + moment for force, moment in zip(effective, at_the_top.lean, strict=True)]
    columns = named(DISPLACEMENTS, sways) | named(FORCES, at_the_top.sway) | named(EFFECTIVE_FORCES, effective)
    columns |= {AXIAL_LOAD: [-1.0 * at_the_top.rise]} | named(BASE_MOMENTS, base_moments)
    columns |= named(TOP_MOMENTS, [-1.0 * moment for moment in at_the_top.lean])
    return recorders_of(gauges.reader, columns, [])
