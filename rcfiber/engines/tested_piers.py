"""The ways in which a pier, or the model chosen for it, lies outside what was checked against tests."""

from collections.abc import Iterator

from rcfiber.formulas.ranges import Range
from rcfiber.messages import Amount, Message, Topic, mm, note, warning
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel, SpringModel, poor_fit
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import own_mass
from rcfiber.pier.unused import not_used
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


def scope_warnings(pier: Pier, analysed: AnalysedModel) -> list[Message]:
    model = analysed.fibres
    outside = [limit for limit in tested_ranges(model.properties) if not limit.holds]
    return [
        *(note(Topic.UNTESTED, "{limit}, the range of the tests", limit=limit) for limit in outside),
        *_untested_details(pier, model),
        *as_built_warnings(pier, model),
        *own_mass_warnings(pier),
        *biaxial_warnings(model),
        *_moved_from_the_fit(pier, model),
        *_of_the_spring(analysed),
    ]


def as_built_warnings(pier: Pier, model: PierModel) -> Iterator[Message]:
    """The warnings that hold wherever the model goes: of the laws, the bars, the segments and the factors."""
    yield from model.law_warnings
    yield from plain_bar_warnings(pier)
    if model.drawn.segments:
        text = "no test of a pier with segments or cut-off bars was available; they were checked by statics alone"
        yield note(Topic.UNTESTED, text)
    if factors := model.options.factors.in_use:
        text = "the model is calibrated, by model.factors: {factors}; they hold for piers like the tests they came from"
        listed = ", ".join(f"{name} {value:g}" for name, value in factors.items())
        yield warning(Topic.CHANGED_MODEL, text, factors=listed)


def plain_bar_warnings(pier: Pier) -> Iterator[Message]:
    given = pier.to_dict()
    grades = [given[key] for key in given if key.endswith("bars.grade") and not key.startswith("note.")]
    for grade in dict.fromkeys(grade for grade in grades if grade.startswith(PLAIN_GRADES)):
        text = (
            "{grade} is a grade of plain bars, which are not modelled: they slip far more than ribbed ones, "
            "and their laps fail sooner"
        )
        yield warning(Topic.UNTESTED, text, grade=grade)


def own_mass_warnings(pier: Pier) -> Iterator[Message]:
    """A warning of a heavy pier that is taken as weightless. One with nothing at its top is a specimen."""
    at_the_top = pier.mass or pier.axial_load / G
    if not pier.self_weight and 0 < HEAVY_PIER * at_the_top < (mass := own_mass(pier)):
        text = (
            "the pier's own mass, {mass:.4g}, is {ratio:.0%} of that at its top, and is left out; "
            "set self_weight = true"
        )
        yield warning(Topic.INPUT, text, mass=Amount(mass, "t"), ratio=mass / at_the_top)


def _of_the_spring(model: AnalysedModel) -> Iterator[Message]:
    if isinstance(model, SpringModel):
        text = (
            "this is the equivalent spring, with a force error of {error:.0%} against the fibres; "
            "its damage follows from its displacement alone, whatever the number of cycles"
        )
        yield note(Topic.METHOD, text, error=model.spring.errors["cycles"])
        yield from poor_fit(model.spring)


def _untested_details(pier: Pier, model: PierModel) -> Iterator[Message]:
    p, section, shape = model.properties, model.base.section, pier.section.shape
    if shape not in ("rectangle", "circle"):
        text = "no {shape} section was among the tests, which are solid rectangles and circles"
        yield note(Topic.UNTESTED, text, shape=shape)
    bars_centroid = float(section.cage.areas @ section.cage.depths) / section.steel_area
    if abs(bars_centroid - section.outline.centroid) > UNBALANCED_BARS * section.depth:
        yield note(Topic.UNTESTED, "the bars are not alike on both faces, and in every test they were")
    if section.ties and (loose := section.bars_outside_the_core):
        text = "{count} bars lie outside the ties, and are taken to be restrained by them, which is unconservative"
        yield warning(Topic.METHOD, text, count=loose)
    if p.axial_ratio > HEAVY_LOAD and model.settings.law_set.fitted:
        text = "under so high an axial load, the simulated loops dissipate less energy than those of tests"
        yield note(Topic.METHOD, text)
    if section.cage.bundle > 1:
        yield note(Topic.UNTESTED, "no test had bundled bars")
    if pier.ties and pier.ties.kind == "interlocking":
        yield note(Topic.UNTESTED, "no test had interlocking spirals")
    if not section.ties:
        yield note(Topic.UNTESTED, "only two of the tests had no ties")
    if p.splice_length and not model.base.lap:
        yield not_used("bars.splice_length", "the papers' laws have no lap splice, so the result is unconservative")
    elif p.splice_length:
        text = "lap splices were checked on six tests of one series: square columns with laps of 20 bar diameters"
        yield note(Topic.UNTESTED, text)
    if model.foundation.is_elastic:
        text = "the foundation's springs are elastic, with no uplift or yield, and were checked by hand alone"
        yield note(Topic.METHOD, text)


def biaxial_warnings(model: PierModel) -> Iterator[Message]:
    if not model.two_directions:
        return
    yield note(Topic.UNTESTED, "no measured test in two directions has checked the biaxial model; " + NO_INTERVAL)
    depth = model.base.section.depth
    ratio = model.directions[1].properties.section.depth / depth
    if (model.load_path.orbit or model.load_path.free) and not 1 / UNLIKE_DEPTHS < ratio < UNLIKE_DEPTHS:
        text = (
            "the hinge's length suits the depth of {depth:.0f}, and so its capacity across is {error}; "
            "check that direction on its own, with protocol.angle = 90"
        )
        yield warning(Topic.METHOD, text, depth=mm(depth), error="unconservative" if ratio < 1 else "conservative")
    if model.base.brittle_axis is not None:
        text = (
            "the pier is far more brittle in shear {where}, where it is made to fail early; "
            "check that direction on its own"
        )
        yield warning(Topic.METHOD, text, where=("along the push", "across the push")[model.base.brittle_axis])


def _moved_from_the_fit(pier: Pier, model: PierModel) -> Iterator[Message]:
    options, law_set = model.options, model.settings.law_set
    usual, moved = law_set.completed(Model(laws=options.laws)), " moves the model away from its fit; " + NO_INTERVAL
    if not law_set.fitted:
        text = "the papers' laws have no shear failure, buckling or fatigue, and seldom fail; " + NO_INTERVAL
        yield warning(Topic.CHANGED_MODEL, text)
    for key in (key for key in Model.model_fields if key not in ("strips", "step_scale", "factors")):
        if (value := getattr(options, key)) == getattr(usual, key):
            continue
        if key == "hinge_length":
            yield warning(Topic.CHANGED_MODEL, "model.hinge_length = {length:g}" + moved, length=mm(value))
        else:
            yield warning(Topic.CHANGED_MODEL, "model.{key} = {value}" + moved, key=key, value=str(value).lower())
    for key in ("peak_strain", "softening"):
        if getattr(model.base.section, key) is not None and law_set.fitted:
            yield warning(Topic.CHANGED_MODEL, "concrete.{key}" + moved, key=key)
    for law in model.user_laws:
        yield warning(Topic.CHANGED_MODEL, "laws.{law}" + moved, law=law)
    if options.strips < FEWEST_STRIPS:
        text = "model.strips = {strips} is coarse; check the result with {usual}"
        yield warning(Topic.INCOMPLETE, text, strips=options.strips, usual=Model().strips)
    if options.step_scale > LONGEST_STEPS:
        text = "model.step_scale = {scale:g} is coarse; check the result with 1"
        yield warning(Topic.INCOMPLETE, text, scale=options.step_scale)
