"""The report and the figures of a cyclic analysis, or of a measured record."""

from functools import partial

from rcfiber.analyses.cyclic import cyclic_figures
from rcfiber.analyses.cyclic.cyclic_tables import capacity_sentence, score_sentence
from rcfiber.analyses.cyclic.elevation_figure import against_the_strengths
from rcfiber.analyses.section import section_figures, section_study
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.io.formats import Summary, numbers_csv, to_json
from rcfiber.model.spring_model import SpringModel
from rcfiber.report import drawings, hysteresis
from rcfiber.report.display import Display
from rcfiber.report.html import page
from rcfiber.report.style import Drawing, on_axes, render, render_all
from rcfiber.response.response import Response
from rcfiber.response.tabulation import cycle_columns, envelope_columns
from rcfiber.section.curves import moment_curvature

WIDE = 9.0, 5.0  # inches


def pier_report(simulation: Simulation, summary: Summary, shown: Display) -> dict[str, bytes]:
    model, test = simulation.model, simulation.case.test
    hinge, end = section_study.analysed(model.properties, model.base.materials)
    curve = section_study.curve_columns(moment_curvature(hinge, model.properties.axial_load, end))
    figures: dict[str, Drawing] = {
        "loops": on_axes(partial(cyclic_figures.loops, simulation=simulation, shown=shown)),
        "envelope": on_axes(
            partial(cyclic_figures.envelope, simulation=simulation, test=test, summary=summary, shown=shown)
        ),
        "lateral": on_axes(partial(cyclic_figures.lateral_force, simulation=simulation, shown=shown)),
        "shear": on_axes(partial(cyclic_figures.shear_margin, simulation=simulation, shown=shown)),
        "geometry": partial(drawings.geometry, model=model, shown=shown),
        "shares": on_axes(partial(cyclic_figures.displacement_parts, simulation=simulation, shown=shown)),
        "moment_curvature": on_axes(partial(section_figures.moment_curvature, curve=curve, shown=shown)),
        "laws": partial(cyclic_figures.laws, model=model, shown=shown),
        "cycles": partial(cyclic_figures.by_cycle, simulated=simulation.response, test=test, shown=shown),
    }
    if model.two_directions:
        figures["orbit"] = on_axes(partial(hysteresis.orbit, history=simulation.history, shown=shown))
        figures["loops_across"] = on_axes(partial(hysteresis.across, history=simulation.history, shown=shown))
    if isinstance(simulation.analysed, SpringModel):
        figures = {name: drawing for name, drawing in figures.items() if name != "shares"}
    files = render_all(figures, shown.fork)
    if not model.is_prismatic:
        files |= render("elevation", partial(against_the_strengths, simulation=simulation, shown=shown), WIDE)
    return files | {
        "report.html": page(
            "cyclic/pier.html",
            summary=summary,
            files=files,
            shown=shown,
            score_sentence=score_sentence,
            capacity_sentence=capacity_sentence(summary["simulation"], shown),
        ).encode()
    }


def record_files(test: Response, summary: Summary, shown: Display) -> dict[str, bytes]:
    return {
        "envelope.csv": numbers_csv(envelope_columns(test)),
        "cycles.csv": numbers_csv(cycle_columns(test)),
        "summary.json": to_json(summary),
        **render("loops", on_axes(partial(cyclic_figures.record, test=test, summary=summary, shown=shown))),
        **render("cycles", partial(cyclic_figures.by_cycle, simulated=None, test=test, shown=shown)),
    }
