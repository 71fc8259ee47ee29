"""The ways in which a pier, or the model chosen for it, lies outside what was checked against tests."""

from collections.abc import Iterator

from rcfiber.formulas.ranges import Range
from rcfiber.model.law_options import choose
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel, SpringModel, poor_fit
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import own_mass, resolve
from rcfiber.units import G

FEWEST_STRIPS = 12  # with fewer, or with longer steps, results move by more than a few percent
LONGEST_STEPS = 2.0
UNBALANCED_BARS = 0.05  # of the depth, between the centroids of the bars and of the concrete
UNLIKE_DEPTHS = 1.25  # the one axis of a section over the other
HEAVY_LOAD = 0.35  # the axial load ratio above which the loops are too thin
HEAVY_PIER = 0.15  # its own mass over that at its top, from which leaving it out is warned of
PLAIN_GRADES = ("SR", "HPB")
NO_INTERVAL = "the accuracy and the interval of the default model do not hold for it"


def tested_ranges(p: Properties) -> list[Range]:
    """The ranges of the tests behind the fit."""
    section = p.section
    found = [
        Range("the depth", section.depth, 150, 915, "mm"),
        Range("the width over the depth", section.outline.area / section.depth**2, 0.49, 2.0),
        Range("the shear span over the depth", p.height / section.depth, 1, 10),
        Range("the axial load ratio", p.axial_ratio, 0, 0.9),
        Range("the concrete's strength", section.concrete_strength, 13.5, 118, "MPa"),
        Range("the bars' yield strength", section.steel.yield_strength, 240, 590, "MPa"),
        Range("the bars' fraction of the area", 100 * section.steel_area / section.outline.area, 0.5, 6.1, "%"),
        Range("the bars' diameter over the depth", section.bar_diameter / section.depth, 0.02, 0.11),
    ]
    if section.ties:
        found.append(Range("the tie ratio", 100 * section.tie_ratio, 0.035, 2.2, "%"))
        found.append(Range("the ties' spacing over the depth", section.ties.spacing / section.depth, 0.04, 1))
        found.append(Range("the ties' yield strength", section.ties.yield_strength, 200, 1425, "MPa"))
    return found


def scope_warnings(pier: Pier, analysed: AnalysedModel) -> list[str]:
    model = analysed.fibres
    ranges = [f"{limit}, the range of the tests" for limit in tested_ranges(model.properties) if not limit.holds]
    return [
        *ranges,
        *_untested_details(pier, model),
        *as_built_warnings(pier, model),
        *own_mass_warnings(pier),
        *biaxial_warnings(model),
        *_moved_from_the_fit(pier, model),
        *_of_the_spring(analysed),
    ]


def as_built_warnings(pier: Pier, model: PierModel) -> Iterator[str]:
    """The warnings that hold wherever the model goes: of plain bars, of segments, and of calibrated factors."""
    grades = [
        grade for key, grade in pier.to_dict().items() if key.endswith("bars.grade") and not key.startswith("note.")
    ]
    for grade in dict.fromkeys(grade for grade in grades if grade.startswith(PLAIN_GRADES)):
        yield (
            f"{grade} is a grade of plain bars, which are not modelled: they slip far more than ribbed ones, "
            "and their laps fail sooner"
        )
    if resolve(pier)[0].segments:
        yield "no test of a pier with segments or cut-off bars was available; they were checked by statics alone"
    if factors := model.options.factors.in_use:
        listed = ", ".join(f"{name} {value:g}" for name, value in factors.items())
        yield f"the model is calibrated, by model.factors: {listed}; they hold for piers like the tests they came from"


def own_mass_warnings(pier: Pier) -> Iterator[str]:
    """A warning of a heavy pier that is taken as weightless. One with nothing at its top is a specimen."""
    at_the_top = pier.mass or pier.axial_load / G
    if not pier.self_weight and 0 < HEAVY_PIER * at_the_top < (mass := own_mass(pier)):
        yield (
            f"the pier's own mass, {mass:.4g} t, is {mass / at_the_top:.0%} of that at its top, and is left out; "
            "set self_weight = true"
        )


def _of_the_spring(model: AnalysedModel) -> Iterator[str]:
    if isinstance(model, SpringModel):
        error = model.spring.errors["cycles"]
        yield (
            f"this is the equivalent spring, with a force error of {error:.0%} against the fibres; "
            "its damage follows from its displacement alone, whatever the number of cycles"
        )
        yield from poor_fit(model.spring)


def _untested_details(pier: Pier, model: PierModel) -> Iterator[str]:
    p, shape = model.properties, pier.section.shape
    if shape not in ("rectangle", "circle"):
        yield f"no {shape} section was among the tests, which are solid rectangles and circles"
    bars_centroid = float(p.section.cage.areas @ p.section.cage.depths) / p.section.steel_area
    if abs(bars_centroid - p.section.outline.centroid) > UNBALANCED_BARS * p.section.depth:
        yield "the bars are not alike on both faces, and in every test they were"
    if p.section.ties and (loose := p.section.bars_outside_the_core):
        yield f"{loose} bars lie outside the ties, and are taken to be restrained by them, which is unconservative"
    if p.axial_ratio > HEAVY_LOAD and model.settings.law_set.fitted:
        yield "under so high an axial load, the simulated loops dissipate less energy than those of tests"
    if p.section.cage.bundle > 1:
        yield "no test had bundled bars"
    if pier.ties and pier.ties.kind == "interlocking":
        yield "no test had interlocking spirals"
    if not p.section.ties:
        yield "only two of the tests had no ties"
    if p.splice_length and not model.base.lap:
        yield "bars.splice_length is not used: the papers' laws have no lap splice, so the result is unconservative"
    elif p.splice_length:
        yield "lap splices were checked on six tests of one series: square columns with laps of 20 bar diameters"
    if p.footing_flexibility:
        yield "the foundation's springs are elastic, with no uplift or yield, and were checked by hand alone"


def biaxial_warnings(model: PierModel) -> Iterator[str]:
    if not model.two_directions:
        return
    yield f"no measured test in two directions has checked the biaxial model; {NO_INTERVAL}"
    ratio = model.directions[1].properties.section.depth / model.properties.section.depth
    if (model.load_path.orbit or model.load_path.free) and not 1 / UNLIKE_DEPTHS < ratio < UNLIKE_DEPTHS:
        error = "unconservative" if ratio < 1 else "conservative"
        depth = model.properties.section.depth
        cause = f"the hinge's length suits the depth of {depth:.0f} mm, and so its capacity across is {error}"
        yield f"{cause}; check that direction on its own, with protocol.angle = 90"
    if model.base.brittle_axis is not None:
        where = ("along the push", "across the push")[model.base.brittle_axis]
        cause = f"the pier is far more brittle in shear {where}, where it is made to fail early"
        yield f"{cause}; check that direction on its own"


def _moved_from_the_fit(pier: Pier, model: PierModel) -> Iterator[str]:
    options, usual = model.options, choose(Model(laws=model.options.laws))
    if not model.settings.law_set.fitted:
        yield f"the papers' laws have no shear failure, buckling or fatigue, and seldom fail; {NO_INTERVAL}"
    apart = ("strips", "step_scale", "factors")
    for key in (key for key in Model.model_fields if key not in apart):
        if (value := getattr(options, key)) != getattr(usual, key):
            shown = f"{value:g} mm" if key == "hinge_length" else str(value).lower()
            yield f"model.{key} = {shown} moves the model away from its fit; {NO_INTERVAL}"
    for key in ("peak_strain", "softening"):
        if getattr(model.properties.section, key) is not None and model.settings.law_set.fitted:
            yield f"concrete.{key} moves the model away from its fit; {NO_INTERVAL}"
    for law in model.user_laws:
        yield f"laws.{law} moves the model away from its fit; {NO_INTERVAL}"
    if options.strips < FEWEST_STRIPS:
        yield f"model.strips = {options.strips} is coarse; check the result with {Model().strips}"
    if options.step_scale > LONGEST_STEPS:
        yield f"model.step_scale = {options.step_scale:g} is coarse; check the result with 1"
