"""What is read from the cantilever after each step, and the columns of the history that follow from it."""

from rcfiber.model.pier_model import PierModel
from rcfiber.opensees.cantilever import Cantilever
from rcfiber.opensees.driver import Recorders
from rcfiber.opensees.readers import TO_MM, Gauges, PierReader, less, sway_against, turned
from rcfiber.opensees.sums import ONE, Reader, Sum, combined

INNER = "_"  # starts the name of a column that no file holds
DISPLACEMENTS = "displacement [mm]", "across [mm]"
FORCES = "force [kN]", "force_across [kN]"
EFFECTIVE_FORCES = "effective_force [kN]", "effective_force_across [kN]"
BASE_MOMENTS = "base_moment [kN m]", "base_moment_across [kN m]"
TOP_MOMENTS = "top_moment [kN m]", "top_moment_across [kN m]"
GROUNDS = "ground [m/s2]", "ground_across [m/s2]"
TIME, AXIAL_LOAD, ELONGATION = "time [s]", "axial_load [kN]", "elongation [mm]"

Columns = dict[str, list[Sum]]  # each is the largest of its sums


def named(names: tuple[str, str], values: list[Sum]) -> Columns:
    return {name: [value] for name, value in zip(names, values, strict=False)}


def inner(name: str, values: list[Sum]) -> Columns:
    return {f"{INNER}{name} {number}": [value] for number, value in enumerate(values)}


def _of_the_damage(pier: PierReader) -> Columns:
    """The columns that the events are found from. The curvature is that of the hinge which is the first to yield."""
    strains = [hinge.strains() for hinge in pier.hinges]
    weakest = min(pier.hinges, key=lambda reader: reader.hinge.directions[0].bending[0].yield_force)
    columns = {
        "curvature [1/mm]": [(1 / weakest.hinge.gauge) * weakest.turns[0]],
        "bar_strain": [strain for own in strains for strain in own["bar_tension"]],
        "concrete_strain": [strain for own in strains for strain in own["concrete"]],
    }
    for number, (hinge, own) in enumerate(zip(pier.hinges, strains, strict=True)):
        columns |= {f"{INNER}hinge {number} {name}": sums for name, sums in own.items()}
        columns |= inner(f"hinge {number} rotation", hinge.turns_on_the_axes)
    for number, link in enumerate(pier.links):
        columns[f"{INNER}link {number} shear"] = link.shear_demands()
        if not pier.model.is_prismatic:
            columns |= inner(f"link {number} turn", link.deformation.lean)
    return columns


def _columns(
    pier: PierReader, sways: list[Sum], forces: list[Sum], effective: list[Sum], load: Sum
) -> tuple[Columns, list[str]]:
    """The columns of every history, and which of them count from rest. The arguments are in mm and kN."""
    heading = pier.model.heading
    lateral = [named(DISPLACEMENTS, sways), named(FORCES, forces), named(EFFECTIVE_FORCES, effective)]
    along, *across = (dict(items) for items in zip(*(columns.items() for columns in lateral), strict=True))
    parts = {f"{name} [mm]": [part] for name, part in pier.parts().items()}
    on_the_axes = {
        **inner("sway", turned(less(sways, pier.by_the_footing()), -heading)),
        **inner("force", turned(effective, -heading)),
    }
    from_rest = along | parts | {ELONGATION: [pier.elongation()]} | on_the_axes | (across[0] if across else {})
    return along | parts | {AXIAL_LOAD: [load]} | _of_the_damage(pier) | from_rest, list(from_rest)


def recorders_of(reader: Reader, columns: Columns, from_rest: list[str]) -> Recorders:
    """The recorders of these columns. Only what a script holds is rounded."""
    terms = {
        name: [value.terms if name.startswith(INNER) else value.rounded() for value in sums]
        for name, sums in columns.items()
    }
    return Recorders(reader.calls, {**terms}, from_rest)


def _on_fixed_ground(
    gauges: Gauges,
    model: PierModel,
    built: Cantilever,
    slide_stiffness: float,
    sways: list[Sum],
    added_load: Sum,
    top_moments: list[Sum],
) -> tuple[Columns, list[str]]:
    """The columns of our own analyses. The stiff spring under the pull-out serves as a load cell."""
    pier, p = PierReader(gauges, model, built), model.properties
    forces = [slide_stiffness * slide for slide in less(pier.hinges[0].below.sway, pier.footing.sway)]
    top_load = (p.top_load / 1e3) * Sum.at(ONE) + added_load
    weighted = [one for one in built.links if one.link.weight]
    effective = []
    for direction, (force, sway, moment) in enumerate(zip(forces, sways, top_moments, strict=True)):
        slid = TO_MM * pier.footing.sway[direction]
        levers = [TO_MM * gauges.node(one.top).sway[direction] - slid for one in weighted]
        by_p_delta = top_load.times(sway - slid) + combined([one.link.weight / 1e3 for one in weighted], levers)
        effective.append(force + (model.options.p_delta / p.height) * by_p_delta + (TO_MM / p.height) * moment)
    return _columns(pier, sways, forces, effective, top_load + (p.own_weight / 1e3) * Sum.at(ONE))


def under_a_protocol(gauges: Gauges, model: PierModel, built: Cantilever, slide_stiffness: float) -> Recorders:
    *sways, added_load = gauges.reader.imposed
    count = gauges.directions
    columns = _on_fixed_ground(gauges, model, built, slide_stiffness, sways[:count], added_load, [Sum()] * count)
    return recorders_of(gauges.reader, *columns)


def under_shaking(
    gauges: Gauges, model: PierModel, built: Cantilever, slide_stiffness: float, top: int, top_spring: int | None
) -> tuple[Recorders, list[int]]:
    """The recorders of a time history, with the places in a row of the top's displacements."""
    reader, count = gauges.reader, gauges.directions
    time, *grounds = reader.imposed
    places = list(range(reader.width, reader.width + count))
    moved, speed = gauges.node(top), gauges.node(top, "nodeVel")
    moments = gauges.end_forces(top_spring).lean if top_spring else [Sum()] * count
    sways = [TO_MM * sway for sway in moved.sway]
    columns, from_rest = _on_fixed_ground(gauges, model, built, slide_stiffness, sways, Sum(), moments)
    for_the_energy = {"speed": speed.sway, "lean": moved.lean, "spin": speed.lean, "top moment": moments}
    for number, (below, above) in enumerate(zip(built.links, built.links[1:], strict=False)):
        shears = zip(*(gauges.end_forces(element).sway for element in above.elements), strict=True)
        for_the_energy |= {
            f"node {number} sway": [TO_MM * sway for sway in gauges.node(below.top).sway],
            f"node {number} speed": gauges.node(below.top, "nodeVel").sway,
            f"node {number} shear above": [sum(each, Sum()) for each in shears],
        }
    for name, values in for_the_energy.items():
        columns |= inner(name, values)
    return recorders_of(reader, {TIME: [time]} | named(GROUNDS, grounds[:count]) | columns, from_rest), places


def in_a_users_model(
    gauges: Gauges, model: PierModel, built: Cantilever, ends: tuple[int, int], top_spring: int
) -> Recorders:
    """The recorders of a cantilever whose root may move. Its forces are those of its pull-out spring."""
    pier, height = PierReader(gauges, model, built, ends[0]), model.properties.height
    at_the_base = gauges.end_forces(built.elements["pull_out"])
    sways = sway_against(gauges.node(ends[1]), pier.root, height)
    effective = [(TO_MM / height) * moment for moment in at_the_base.lean]
    columns, _ = _columns(pier, sways, at_the_base.sway, effective, -1.0 * at_the_base.rise)
    columns |= named(BASE_MOMENTS, at_the_base.lean)
    columns |= named(TOP_MOMENTS, [-1.0 * moment for moment in gauges.end_forces(top_spring).lean])
    if model.two_directions:
        columns |= {f"{INNER}{name} across": [part] for name, part in pier.parts(1).items()}
    return recorders_of(gauges.reader, columns, [])


def written(recorders: Recorders) -> list[str]:
    """The columns of `history.csv`."""
    return [name for name in recorders.columns if not name.startswith(INNER)]
