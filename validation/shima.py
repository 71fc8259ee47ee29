"""Shima's bond law, integrated along the bar, against the four lines of Ishibashi et al. (2000)."""

import numpy as np
import pandas as pd

from rcfiber import FourLineSlip
from rcfiber.pier.resolve import resolve
from validation import plots
from validation.anchorage import anchorage
from validation.findings import Check, Findings
from validation.ishibashi import specimens


def against_four_lines() -> Findings:
    """For the bars of specimen A2."""
    p = resolve(next(pier for pier in specimens() if pier.name == "A2"))[0]
    strains = np.array([p.section.steel.yield_strain, 0.02, 0.025, 0.03, 0.04, 0.05])
    states = [anchorage(strain, p.section.steel, p.section.bar_diameter, p.footing_strength) for strain in strains]
    table = pd.DataFrame({"shima": [state.slip[0] for state in states]}, index=pd.Index(strains, name="strain"))
    table["four_line"] = p.four_line_slip(p.section.bar_diameter).slip(strains)
    ratios = table.shima / table.four_line
    checks = [Check("Shima / four lines at yield", ratios.iloc[0], 0.9, 1.1)]
    checks += [Check(f"Shima / four lines at a strain of {strain}", ratios[strain]) for strain in (0.025, 0.04)]
    alone = FourLineSlip(p.section.steel, p.section.bar_diameter, p.footing_strength).slip(strains[0])
    checks.append(Check("Shima / four lines at yield, without the spacing factor", table.shima.iloc[0] / alone))
    series = {"Shima": (strains, table.shima), "Four lines": (strains, table.four_line)}
    files = plots.lines("shima_slip", series, "Strain at the footing's surface", "Slip [mm]")
    for name, label in (("slip", "Slip [mm]"), ("strain", "Strain"), ("bond", "Bond stress [MPa]")):
        series = {f"ε = {strains[i]:.3f}": (states[i].depth, getattr(states[i], name)) for i in (0, 2, 4)}
        files |= plots.lines(f"shima_profile_{name}", series, "Depth in the footing [mm]", label)
    return Findings(checks, {"shima": table}, files)
