"""One pier against a spectrum: the content of `assessment.json`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

from rcfiber.analyses.assessment import code_checks
from rcfiber.analyses.assessment.code_checks import CODES, Check, Demand, Predicted
from rcfiber.analyses.assessment.demands import (
    DEFAULT_METHOD,
    METHODS,
    Oscillator,
    demands,
    equivalent_damping,
    reduction,
)
from rcfiber.analyses.assessment.spectra import Spectrum
from rcfiber.engines.cyclic.capacity import capacity
from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.cyclic.intervals import WITH_AN_INTERVAL, interval
from rcfiber.engines.cyclic.reference_cycles import cyclic_capacity, under_the_default_protocol
from rcfiber.engines.cyclic.result_warnings import reverses
from rcfiber.engines.cyclic.simulation import Simulation, simulate
from rcfiber.engines.cyclic.summary import input_of, messages_of, predictions_of, protocol_of
from rcfiber.engines.dynamic.planning import inertia_of, require_mass
from rcfiber.errors import OpenSeesError, bad_argument
from rcfiber.formulas.catalogue import title
from rcfiber.io.formats import FORMAT, Summary, tidy
from rcfiber.messages import Message, Topic, about_input, mm, texts, warning
from rcfiber.model.law_options import Laws
from rcfiber.model.load_path import frame_of
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.pier.pier import Pier
from rcfiber.pier.resolve import resolve
from rcfiber.pier.unused import not_used
from rcfiber.version import __version__

NO_CERTIFICATE = "This is an engineering estimate, and no certificate of compliance with any code."
LONG_WAY_APART = 1.5  # the largest of the three demands over the one that is checked
TIME_HISTORY_BIAS = 1.2  # the median peak of time histories is up to so many times a demand; see the manual
# Ishibashi and others (2002): the damage up to each point of their skeleton.
LEVELS = {
    "yield_displacement": "before Y: the bars have not yielded",
    "holding_displacement": "between Y and M: cracks and the cover's surface, which grouting repairs",
    "ultimate_displacement": "between M and U: the cover spalls, and the section needs repair",
}
PAST_THE_LEVELS = "past U: it no longer carries its yield load"


@dataclass(frozen=True, eq=False)
class Request:
    """What each pier is assessed against."""

    spectrum: Spectrum
    method: str = DEFAULT_METHOD
    codes: tuple[str, ...] = tuple(CODES)

    @classmethod
    def of(cls, spectrum: Spectrum, method: str | None, codes: str | Iterable[str] | None) -> "Request":
        chosen = str(method or DEFAULT_METHOD).lower().replace("-", "_")
        if chosen not in METHODS:
            raise bad_argument("method", f"must be one of {', '.join(METHODS)}, not {str(method)[:40]!r}")
        listed = CODES if codes is None else codes.split(",") if isinstance(codes, str) else codes
        names = [name for name in (str(name).strip().lower() for name in listed) if name != "none"]
        if unknown := [name for name in names if name not in CODES]:
            raise bad_argument("codes", f"must be among {', '.join(CODES)}, or none; not {unknown[0][:40]!r}")
        return cls(spectrum, chosen, tuple(dict.fromkeys(names)))


def cycled(pier: Pier, solve: Callable[[Analysis], Run], laws: Laws | None) -> Simulation:
    """The cyclic analysis that gives the capacity. A single push would give twice what an earthquake leaves."""
    require_mass(pier)
    simulation = cyclic_capacity(pier, solve, laws)
    if not reverses(simulation.response.displacement):
        simulation = simulate(Case(under_the_default_protocol(pier), None, None), solve, laws)
    if not simulation.readings.peak_force:
        raise OpenSeesError(f"the pier cannot be assessed: {simulation.stop}")
    return simulation


def oscillator_of(simulation: Simulation) -> Oscillator:
    """The pier as the two lines of its envelope give it. A brittle one yields at its peak."""
    read, inertia = simulation.readings, inertia_of(simulation.case.pier, simulation.model)
    corner = read.yield_force or read.peak_force, read.yield_displacement or read.displacement_at_peak
    return Oscillator(inertia.modal_mass, *corner, inertia.participation)


def assessment_summary(pier: Pier, simulation: Simulation, request: Request) -> Summary:
    case, oscillator, spectrum = simulation.case, oscillator_of(simulation), request.spectrum
    found, predictions = demands(oscillator, spectrum), predictions_of(case)
    along_the_push = frame_of(pier, resolve(pier)[0], case.load_path).properties
    demand = Demand(found[request.method], oscillator, along_the_push)
    checks = [*code_checks.of_the_simulation(demand, simulation), *code_checks.of_p_delta(demand, simulation)]
    for name in (name for name in request.codes if predictions[name]["ultimate_displacement"]):
        checks += CODES[name](demand, predictions[name])
    rows = [
        asdict(check) | {"ratio": check.ratio, "out_of_range": _flags(predictions, check.source)} for check in checks
    ]
    messages = [
        *_of_the_margin(checks),
        *_of_the_demand(simulation, request, demand, found),
        *_of_the_pier(pier, simulation, request, predictions),
        *(message for message in messages_of(case, simulation) if message.topic is not Topic.UNUSED_DYNAMIC_KEY),
    ]
    return tidy(
        {
            "format": FORMAT,
            "name": pier.name,
            "passes": all(check.ratio <= 1 for check in checks),
            "governs": rows[checks.index(max(checks, key=lambda check: check.ratio))],
            "notice": NO_CERTIFICATE,
            "warnings": texts(messages),
            "completed": simulation.stop is None,
            "stopped": simulation.stop,
            "period": oscillator.period,
            "oscillator": asdict(oscillator),
            "spectrum": _of_the_spectrum(spectrum, oscillator),
            "method": request.method,
            "demand": found,
            "ductility": demand.displacement / oscillator.yield_displacement,
            "capacity_spectrum": _at_the_performance_point(oscillator, found["capacity_spectrum"]),
            "checks": rows,
            "damage": _damage(simulation, demand.displacement),
            "ishibashi_level": _level(predictions["ishibashi2002"], demand.displacement),
            "read": {"spectrum": spectrum.reading.summary()} if spectrum.reading else {},
            "simulation": {
                "capacity": asdict(capacity(simulation)),
                "failure": simulation.readings.failure,
                "critical_height": simulation.damage.critical_height,
                "interval": {quantity: interval(simulation, quantity) for quantity in WITH_AN_INTERVAL},
                "events": simulation.readings.events,
            },
            "protocol": protocol_of(case, simulation),
            "input": input_of(case.pier),
            "versions": {"rcfiber": __version__, "opensees": simulation.opensees},
        }
    )


def _damage(simulation: Simulation, displacement: float) -> list[str]:
    """The events up to a displacement, in their order. The cycles may end before the collapse along a shear crack."""
    events = dict(simulation.readings.events)
    if events["shear_failure"] and not events["axial_failure"]:
        events["axial_failure"] = simulation.model.collapse_displacement
    reached = [(reach, event) for event, reach in events.items() if reach is not None and reach <= displacement]
    return [event for _, event in sorted(reached)]


def _flags(predictions: dict[str, Predicted], source: str) -> list[str]:
    return predictions[source]["out_of_range"] if source in CODES else []


def _of_the_spectrum(spectrum: Spectrum, oscillator: Oscillator) -> dict[str, Any]:
    at_the_period = {"sa": spectrum.acceleration(oscillator.period), "sd": spectrum.displacement(oscillator.period)}
    return {"name": spectrum.name, "corner_period": spectrum.corner_period, **at_the_period}


def _at_the_performance_point(oscillator: Oscillator, displacement: float) -> dict[str, float]:
    ductility = displacement / oscillator.yield_displacement
    period = oscillator.period * max(ductility, 1) ** 0.5
    return {
        "ductility": ductility,
        "period": period,
        "damping": equivalent_damping(ductility),
        "fh": reduction(ductility),
    }


def _level(ishibashi: dict[str, Any], displacement: float) -> str | None:
    """Ishibashi's level of damage, for a pier inside the range of his formula."""
    if ishibashi["out_of_range"] or not all(ishibashi[point] for point in LEVELS):
        return None
    return next((level for point, level in LEVELS.items() if displacement <= ishibashi[point]), PAST_THE_LEVELS)


def _of_the_margin(checks: list[Check]) -> Iterator[Message]:
    worst = max(check.ratio for check in checks if check.name != "shear")
    if 1 / TIME_HISTORY_BIAS < worst <= 1:
        text = "the displacement passes narrowly: time histories give 10 to 20% more than these demands, in the median"
        yield warning(Topic.DAMAGE, text)


def _of_the_demand(
    simulation: Simulation, request: Request, demand: Demand, found: dict[str, float]
) -> Iterator[Message]:
    spectrum, oscillator = request.spectrum, demand.oscillator
    if spectrum.reading:
        yield from about_input(spectrum.reading.warnings, spectrum.reading.file)
    longest = _at_the_performance_point(oscillator, found["capacity_spectrum"])["period"]
    if longest > spectrum.periods[-1]:
        text = "the spectrum ends at {last:g} s, and was extended to {period:.3g} s at a constant velocity"
        yield warning(Topic.INCOMPLETE, text, last=spectrum.periods[-1], period=longest)
    if oscillator.period < spectrum.periods[0]:
        text = "the spectrum starts at {first:g} s, and its first value was taken at {period:.3g} s"
        yield warning(Topic.INCOMPLETE, text, first=spectrum.periods[0], period=oscillator.period)
    if demand.displacement > (simulated := simulation.readings.largest_displacement):
        text = "the demand is past the simulated cycles, which ended at {end:.4g}: the damage may be worse"
        yield warning(Topic.INCOMPLETE, text, end=mm(simulated))
    largest = max(found, key=lambda method: found[method])
    if found[largest] > LONG_WAY_APART * demand.displacement:
        text = "{method} asks for {ratio:.1f} times the demand that is checked"
        yield warning(Topic.METHOD, text, method=METHODS[largest], ratio=found[largest] / demand.displacement)


def _of_the_pier(
    pier: Pier, simulation: Simulation, request: Request, predictions: dict[str, Predicted]
) -> Iterator[Message]:
    for name in (name for name in request.codes if not predictions[name]["ultimate_displacement"]):
        text = "{code} is not checked: {reason}"
        yield warning(Topic.INCOMPLETE, text, code=title(name), reason=predictions[name]["reason"])
    if pier.protocol.named == "monotonic":
        yield not_used("the pier's single push", "the capacity is that under the default cycles")
    if {"damping", "rotary_inertia"} & pier.model_fields_set:
        text = "damping and rotary_inertia are not used: the spectrum is for 5%, and the pier has one mode"
        yield warning(Topic.UNUSED_KEY, text)
    if pier.self_weight:
        text = "the higher modes of the pier's own mass add to its shear, and are left out; check it with rcfiber shake"
        yield warning(Topic.METHOD, text)
    if simulation.readings.failure in ("shear", "splice"):
        text = "the pier is brittle, and the demands are those of a ductile one: past its capacity they are too small"
        yield warning(Topic.METHOD, text)
    if not (pier.protocol.orbit or simulation.model.base.section.outline.round):
        text = "only the direction of the push is assessed; check the other with protocol.angle = 90"
        yield warning(Topic.INCOMPLETE, text)
