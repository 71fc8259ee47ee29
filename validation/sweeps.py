"""Each formula against the simulation, over its range and a little beyond."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

import rcfiber
from rcfiber.study.predictions import COMPARED
from validation.findings import Check, Findings
from validation.ishibashi import specimens

# About specimen A1 (pw 0.79%), and about the same with few ties (pw 0.18%), which is in Machida's range.
BASES = {"confined": {}, "light": {"ties.size": "D6", "ties.spacing": 90, "height": 1440, "protocol.cycles": 10}}
VARIED = {
    "confined": {
        "ties.spacing": [38, 50, 80, 120, 200, 300, 450],
        "height": [600, 900, 1150, 1500, 2000, 2600],
        "axial_load": [0, 160, 400, 700, 1000, 1600],
        "bars.per_face": [2, 3, 4, 5, 7],
    },
    "light": {
        "ties.spacing": [45, 66, 90, 130, 200, 400],
        "height": [900, 1100, 1440, 1800, 2160, 2600],
        "axial_load": [0, 160, 320, 470, 800],
    },
}


def formulas_against_simulation() -> Findings:
    found, tables = Findings(), []
    specimen = next(pier for pier in specimens() if pier.name == "A1").replace({"protocol.cycles": 3})
    for base, changes in BASES.items():
        for key, values in VARIED[base].items():
            with TemporaryDirectory() as folder:
                rows = rcfiber.sweep(specimen.replace(changes), {key: values}, folder, report=True)
                found.files |= {f"sweep_{base}_{path.name}": path.read_bytes() for path in Path(folder).glob("along_*")}
            rows = rows.rename(columns=lambda header: header.split(" [")[0])
            for name, (quantity, *_) in COMPARED.items():
                predicted, simulated = (
                    rows[f"{side}.{name}.{quantity}"].astype(float) for side in ("formulas", "simulation")
                )
                inside = rows[f"formulas.{name}.out_of_range"] == ""
                tables.append(
                    pd.DataFrame(
                        {
                            "base": base,
                            "key": key,
                            "value": values,
                            "formula": name,
                            "ratio": predicted / simulated,
                            "in_range": inside,
                        }
                    )
                )
    table = found.tables["sweeps"] = pd.concat(tables, ignore_index=True)
    for name, rows in table[table.in_range].groupby("formula", sort=False):
        for statistic in ("count", "min", "median", "max"):
            found.checks.append(Check(f"{name} / simulation, in range: {statistic}", rows.ratio.agg(statistic)))
    return found
