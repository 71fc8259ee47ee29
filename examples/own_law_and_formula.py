"""A hinge length and a drift formula of your own, checked against the simulation along the axial load."""

from pathlib import Path

import rcfiber

pier = rcfiber.load(Path(__file__).with_name("specimen_a2.toml"))


def half_the_depth(pier):
    return 0.5 * pier.section.depth


def drift_rule(pier):
    axial_ratio = 1e3 * pier.axial_load / (pier.section.width * pier.section.depth * pier.concrete.strength)
    return {"ultimate_displacement": 0.08 * (1 - axial_ratio) * pier.height}


rows = rcfiber.sweep(
    pier,
    {"axial_load": [0, 600, 1200]},
    laws=rcfiber.Laws(hinge_length=half_the_depth),
    formulas={"rule": drift_rule},
)
print(rows[["name", "simulation.ultimate_displacement [mm]", "formulas.rule.ultimate_displacement [mm]"]].to_string())
