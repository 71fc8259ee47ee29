"""One pier against a spectrum: the content of `assessment.json`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

from rcfiber.analyses.assessment import code_checks
from rcfiber.analyses.assessment.code_checks import CODES, Check, Demand
from rcfiber.analyses.assessment.demands import (
    DEFAULT_METHOD,
    METHODS,
    Oscillator,
    demands,
    equivalent_damping,
    reduction,
)
from rcfiber.analyses.assessment.spectra import Spectrum
from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.cyclic.reference_cycles import cyclic_capacity, under_the_default_protocol
from rcfiber.engines.cyclic.result_warnings import reverses
from rcfiber.engines.cyclic.simulation import Simulation, simulate
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.engines.dynamic.planning import inertia_of, require_mass
from rcfiber.errors import OpenSeesError, bad_argument
from rcfiber.formulas.catalogue import title
from rcfiber.io.formats import FORMAT, Summary, tidy
from rcfiber.model.law_options import Laws
from rcfiber.model.load_path import frame_of
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.pier.pier import Pier
from rcfiber.pier.resolve import resolve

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
    cyclic, oscillator, spectrum = summarise(simulation.case, simulation), oscillator_of(simulation), request.spectrum
    found = demands(oscillator, spectrum)
    along_the_push = frame_of(pier, resolve(pier)[0], simulation.case.load_path).properties
    demand = Demand(found[request.method], oscillator, along_the_push)
    checks = [*code_checks.of_the_simulation(demand, simulation), *code_checks.of_p_delta(demand, simulation)]
    for name in (name for name in request.codes if cyclic["formulas"][name]["ultimate_displacement"]):
        checks += CODES[name](demand, cyclic["formulas"][name])
    rows = [asdict(check) | {"ratio": check.ratio, "out_of_range": _flags(cyclic, check.source)} for check in checks]
    warnings = [
        *_of_the_margin(checks),
        *_warnings(pier, simulation, cyclic, request, demand, found),
        *_of_the_cycles(cyclic),
    ]
    return tidy(
        {
            "format": FORMAT,
            "name": pier.name,
            "passes": all(check.ratio <= 1 for check in checks),
            "governs": rows[checks.index(max(checks, key=lambda check: check.ratio))],
            "notice": NO_CERTIFICATE,
            "warnings": warnings,
            "completed": cyclic["completed"],
            "stopped": cyclic["stopped"],
            "period": oscillator.period,
            "oscillator": asdict(oscillator),
            "spectrum": _of_the_spectrum(spectrum, oscillator),
            "method": request.method,
            "demand": found,
            "ductility": demand.displacement / oscillator.yield_displacement,
            "capacity_spectrum": _at_the_performance_point(oscillator, found["capacity_spectrum"]),
            "checks": rows,
            "damage": _damage(simulation, demand.displacement),
            "ishibashi_level": _level(cyclic["formulas"]["ishibashi2002"], demand.displacement),
            "read": {"spectrum": spectrum.reading.summary()} if spectrum.reading else {},
            "simulation": {
                key: cyclic["simulation"][key]
                for key in ("capacity", "failure", "critical_height", "interval", "events")
            },
            **{key: cyclic[key] for key in ("protocol", "input", "versions")},
        }
    )


def _damage(simulation: Simulation, displacement: float) -> list[str]:
    """The events up to a displacement, in their order. The cycles may end before the collapse along a shear crack."""
    events = dict(simulation.readings.events)
    if events["shear_failure"] and not events["axial_failure"]:
        events["axial_failure"] = simulation.model.collapse_displacement
    reached = [(reach, event) for event, reach in events.items() if reach is not None and reach <= displacement]
    return [event for _, event in sorted(reached)]


def _flags(cyclic: Summary, source: str) -> list[str]:
    return cyclic["formulas"][source]["out_of_range"] if source in CODES else []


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


def _of_the_margin(checks: list[Check]) -> Iterator[str]:
    worst = max(check.ratio for check in checks if check.name != "shear")
    if 1 / TIME_HISTORY_BIAS < worst <= 1:
        yield "the displacement passes narrowly: time histories give 10 to 20% more than these demands, in the median"


def _warnings(
    pier: Pier, simulation: Simulation, cyclic: Summary, request: Request, demand: Demand, found: dict[str, float]
) -> Iterator[str]:
    spectrum, oscillator = request.spectrum, demand.oscillator
    if spectrum.reading:
        yield from (f"{spectrum.reading.file}: {warning}" for warning in spectrum.reading.warnings)
    longest = _at_the_performance_point(oscillator, found["capacity_spectrum"])["period"]
    if longest > spectrum.periods[-1]:
        yield (
            f"the spectrum ends at {spectrum.periods[-1]:g} s, and was extended to {longest:.3g} s at a "
            "constant velocity"
        )
    if oscillator.period < spectrum.periods[0]:
        yield (
            f"the spectrum starts at {spectrum.periods[0]:g} s, and its first value was taken at "
            f"{oscillator.period:.3g} s"
        )
    if found[request.method] > (simulated := simulation.readings.largest_displacement):
        yield f"the demand is past the simulated cycles, which ended at {simulated:.4g} mm: the damage may be worse"
    largest = max(found, key=lambda method: found[method])
    if found[largest] > LONG_WAY_APART * found[request.method]:
        yield (
            f"{METHODS[largest]} asks for {found[largest] / found[request.method]:.1f} times the demand that is checked"
        )
    for name in (name for name in request.codes if not cyclic["formulas"][name]["ultimate_displacement"]):
        yield f"{title(name)} is not checked: {cyclic['formulas'][name]['reason']}"
    if pier.protocol.named == "monotonic":
        yield "the pier's single push is not used: the capacity is that under the default cycles"
    if {"damping", "rotary_inertia"} & pier.model_fields_set:
        yield "damping and rotary_inertia are not used: the spectrum is for 5%, and the pier has one mode"
    if pier.self_weight:
        yield "the higher modes of the pier's own mass add to its shear, and are left out; check it with rcfiber shake"
    if simulation.readings.failure in ("shear", "splice"):
        yield "the pier is brittle, and the demands are those of a ductile one: past its capacity they are too small"
    if not (pier.protocol.orbit or simulation.model.properties.section.outline.round):
        yield "only the direction of the push is assessed; check the other with protocol.angle = 90"


def _of_the_cycles(cyclic: Summary) -> list[str]:
    """The warnings of the cyclic analysis, but for those of keys that the assessment does use."""
    return [
        warning
        for warning in cyclic["warnings"]
        if not warning.startswith(("mass is", "damping is", "rotary_inertia is"))
    ]
