"""Tables that the terminal and the pages both show, as rows of text under a row of headings."""

from collections.abc import Mapping
from typing import Any

from rcfiber.errors import printable
from rcfiber.formulas.catalogue import title
from rcfiber.report.display import Display, number, words

Rows = list[list[str]]
_SCORES = {
    "force_error": "Force error",
    "peak": "Peak",
    "stiffness": "Stiffness",
    "energy": "Energy",
    "capacity_hit": "Hit",
    "unsafe": "Unsafe",
    "false_alarm": "False alarm",
}


def of_a_section(summary: Mapping[str, Any], shown: Display) -> dict[str, Rows]:
    """By caption."""

    def curvature(value: float | None) -> str:
        return number(shown.scale(value and 1e3 * value, "1/m"))

    def moment(value: float | None) -> str:
        return number(shown.scale(value, "kN m"))

    curvature_unit, moment_unit = shown.unit("1/m"), shown.unit("kN m")
    lines = summary["idealised"]
    definitions = {
        f"Idealised, to the {lines['limit'] or 'first'} limit": (lines, "ductility", "plastic_moment"),
        "Cohn and Ghosh": (summary["cohn_ghosh"], "ductility", "largest_moment"),
        "At the peak": (summary["section"], "curvature_ductility", "largest_moment"),
    }
    ductilities = [["", "Ductility", f"φy [{curvature_unit}]", f"φu [{curvature_unit}]", f"Moment [{moment_unit}]"]]
    for name, (values, ratio, strength) in definitions.items():
        curvatures = curvature(values["yield_curvature"]), curvature(values["ultimate_curvature"])
        ductilities.append([name, number(values[ratio]), *curvatures, moment(values[strength])])
    limits = [["", f"Curvature [{curvature_unit}]", f"Moment [{moment_unit}]"]]
    for name, point in summary["limits"].items():
        values = [curvature(point["curvature"]), moment(point["moment"])] if point else ["not reached", ""]
        limits.append([words(name), *values])
    return {"Curvature ductility": ductilities, "Limit states": limits}


def of_scores(groups: Mapping[str, Mapping[str, Any]]) -> Rows:
    """Of a batch, by kind of failure."""
    rows = [["", "Tests", *_SCORES.values()]]
    for name, found in groups.items():
        rows.append(
            [name, str(found["tests"]), *(number(found[key], 3 if key == "force_error" else 2) for key in _SCORES)]
        )
    return rows


def of_one_score(scores: Mapping[str, Any]) -> str:
    ratios = ", ".join(f"{name} {number(scores[name])}" for name in ("peak", "stiffness", "energy"))
    verdicts = {
        "hit": "The loss of strength is found within 30%.",
        "unsafe": "The model keeps its strength over 30% too long.",
        "false_alarm": "The model loses its strength over 30% too soon.",
    }
    verdict = next((text for key, text in verdicts.items() if scores[key]), "")
    return f"Force error {scores['force_error']:.1%} of the peak. Measured over simulated: {ratios}. {verdict}".strip()


def of_a_validation(validation: Mapping[str, Any]) -> tuple[Rows, list[str]]:
    """With the remarks that go under it."""
    rows, remarks = [["", "Piers", "Bias", "Scatter", "Unsafe", "The simulation's own range"]], []
    for quantity, found in validation["quantities"].items():
        own = found["simulation_interval"]
        statistics = number(found["bias"]), number(found["scatter"], 2), number(found["unsafe"], 2)
        rows.append(
            [words(quantity), str(found["count"]), *statistics, f"{own[0]:.2f}–{own[1]:.2f}" if own else "not known"]
        )
        clear = sorted((trend["factor"], name) for name, trend in found["trends"].items() if trend["clear"])
        said = {
            f"the simulation did not reach it in {found['not_reached']} piers, which are left out": found[
                "not_reached"
            ],
            f"the formula has no value for {found['no_value']} piers": found["no_value"],
            f"not independent, as {found['shared']}": found["shared"],
            "from the low end to the high, the bias is multiplied by "
            + ", ".join(f"{factor:.2f} along {name}" for factor, name in clear): clear,
        }
        remarks += [f"{words(quantity)}: {text}." for text, so in said.items() if so]
    return rows, remarks


_OF_A_MOTION = {
    "step": "Step [s]",
    "peak_acceleration": "Peak acceleration [m/s²]",
    "peak_velocity": "Peak velocity [m/s]",
    "peak_displacement": "Peak displacement [m]",
    "arias_intensity": "Arias intensity [m/s]",
    "cumulative_absolute_velocity": "Cumulative absolute velocity [m/s]",
    "significant_duration": "Significant duration [s]",
}


def of_a_motion(summary: Mapping[str, Any]) -> Rows:
    channels = summary["channels"]
    rows = [
        ["", *(f"Channel {one['number']}" for one in channels)],
        ["Name", *(printable(one["name"]) for one in channels)],
        ["Unit in the file", *(printable(one["unit"]) for one in channels)],
        ["Changes", *("; ".join(one["changes"]) or "none" for one in channels)],
        ["Points", *(str(one["points"]) for one in channels)],
    ]
    return rows + [[name, *(number(one[key]) for one in channels)] for key, name in _OF_A_MOTION.items()]


def of_shaking(summary: Mapping[str, Any], shown: Display) -> dict[str, Rows]:
    """By caption."""

    def length(value: float | None) -> str:
        return number(shown.scale(value, "mm"))

    mm, kn = shown.unit("mm"), shown.unit("kN")
    motions = [["", "Scale", f"Peak [{mm}]", f"Residual [{mm}]", f"Force [{kn}]", "Collapsed"]]
    for count, one in enumerate(summary["shaking"], 1):
        force, name = number(shown.scale(one["peak_force"], "kN")), printable(f"{count} {one['file']}")
        sways = length(one["peak_displacement"]), length(one["residual_displacement"])
        motions.append([name, f"{one['scale']:g}", *sways, force, "yes" if one["collapsed"] else "no"])
        if "peak_across" in one:
            force = number(shown.scale(one["peak_force_across"], "kN"))
            motions.append(["  across", "", length(one["peak_across"]), length(one["residual_across"]), force, ""])
    damage = [["", "Time [s]", "Motion", f"Largest sway until then [{mm}]"]]
    for name, event in sorted(((n, e) for n, e in summary["events"].items() if e), key=lambda pair: pair[1]["time"]):
        damage.append([words(name), f"{event['time']:.2f}", str(event["motion"]), length(event["displacement"])])
    capacities = [["", f"Ultimate [{mm}]", "Demand over it", ""]]
    for name, one in summary["demand"]["capacities"].items():
        simulated = name == "simulation"
        remark = "out of range" * bool(one.get("out_of_range"))
        if simulated:
            remark = f"{shown.range('ultimate_displacement', one['interval'])} in 9 tests of 10"
        source = "Cyclic simulation" if simulated else title(name)
        capacities.append([source, length(one["ultimate_displacement"]), number(one["ratio"], 2), remark])
    energy, names = summary["energy"], ("input", "kinetic", "damping", "absorbed")
    amounts = [number(shown.scale(energy[name] / 1e3, "kN m")) for name in names]
    balance = [["", *map(words, names), "Largest gap"], [shown.unit("kN m"), *amounts, f"{energy['error']:.2%}"]]
    return {"Motions": motions, "Damage": damage, "Capacity": capacities, "Energy": balance}


def of_a_fragility(summary: Mapping[str, Any]) -> Rows:
    def bounds(pair: list[float] | None) -> str:
        return "–".join(number(bound, 2) for bound in pair) if pair else ""

    rows = [["", "Median [g]", "90% bounds", "Dispersion", "90% bounds", "Reached"]]
    for name, state in summary["states"].items():
        median = number(state["median"]), bounds(state["median_bounds"])
        dispersion = number(state["dispersion"], 2), bounds(state["dispersion_bounds"])
        rows.append([words(name), *median, *dispersion, f"{state['reached']}/{summary['motions']}"])
    return rows
