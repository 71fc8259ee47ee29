"""The tables of an equivalent spring, for the terminal and the report."""

from rcfiber.analyses.spring.spring_summary import backbone_rows
from rcfiber.io.formats import Summary
from rcfiber.model.spring_model import Spring
from rcfiber.report.display import Display, Rows, number, words


def spring_tables(spring: Spring, summary: Summary, shown: Display) -> dict[str, Rows]:
    """The backbone, the stiffnesses, the damage and the errors, by caption."""

    def value(amount: float, unit: str) -> str:
        return number(shown.scale(amount, unit))

    backbone = [
        ["", shown.label("Displacement", "mm"), shown.label("Force", "kN"), "Rotation", shown.label("Moment", "kN m")]
    ]
    for row in backbone_rows(spring, summary["height"]):
        name, displacement, force, rotation, moment = row.values()
        if displacement > 0 or (displacement < 0 and spring.push != spring.pull):
            backbone.append(
                [words(name), value(displacement, "mm"), value(force, "kN"), number(rotation), value(moment, "kN m")]
            )
    stiffness = [
        ["", shown.unit("kN/mm"), "Over 3EI/h³ of the uncracked base"],
        ["Cracked", value(summary["stiffness"], "kN/mm"), number(summary["stiffness_ratio"], 2)],
        ["P-delta, apart", value(summary["p_delta_stiffness"], "kN/mm"), ""],
    ]
    reached = sorted((reach, event) for event, reach in spring.damage.items() if reach)
    damage = [
        ["", shown.label("Displacement", "mm")],
        *([words(event), value(reach, "mm")] for reach, event in reached),
    ]
    errors = [["", "Force error"], *([words(name), f"{error:.1%}"] for name, error in spring.errors.items())]
    return {"Backbone": backbone, "Stiffness": stiffness, "Damage": damage, "Against the fibres": errors}
