"""The files of one pier, one section or one record."""

from functools import partial

from rcfiber.files.formats import numbers_csv, to_json
from rcfiber.report import curves, drawings, histories, tables
from rcfiber.report.display import Display
from rcfiber.report.html import page
from rcfiber.report.style import Drawing, on_axes, render, render_all
from rcfiber.response.response import Response
from rcfiber.section.curves import moment_curvature
from rcfiber.study import section
from rcfiber.study.simulation import Simulation
from rcfiber.study.summary import Summary, cycle_columns, envelope_columns


def pier_report(simulation: Simulation, summary: Summary, shown: Display) -> dict[str, bytes]:
    model, test = simulation.model, simulation.case.test
    hinge, end = section.analysed(model.p, model.materials)
    curve = section.curve_columns(moment_curvature(hinge, model.p.axial_load, end))
    figures: dict[str, Drawing] = {
        "loops": on_axes(partial(histories.loops, simulation=simulation, shown=shown)),
        "envelope": on_axes(
            partial(histories.envelope, simulation=simulation, test=test, summary=summary, shown=shown)
        ),
        "geometry": partial(drawings.geometry, p=model.p, hinge_length=model.hinge_length, shown=shown),
        "shares": on_axes(partial(histories.shares, simulation=simulation, shown=shown)),
        "moment_curvature": on_axes(partial(curves.moment_curvature, curve=curve, shown=shown)),
        "laws": partial(curves.laws, model=model, shown=shown),
        "cycles": partial(histories.by_cycle, simulated=simulation.response, test=test, shown=shown),
    }
    if model.two_directions:
        figures["orbit"] = on_axes(partial(histories.orbit, history=simulation.history, shown=shown))
        figures["loops_across"] = on_axes(partial(histories.across, history=simulation.history, shown=shown))
    files = render_all(figures, shown.fork)
    return files | {"report.html": page("pier.html", summary=summary, files=files, shown=shown).encode()}


def section_files(study: section.SectionStudy, shown: Display) -> dict[str, bytes]:
    load = study.p.axial_load / 1e3
    files = {
        "moment_curvature.csv": numbers_csv(study.moment_curvature),
        "interaction.csv": numbers_csv(study.interaction),
        "interaction_surface.csv": numbers_csv(study.surface),
        "section.json": to_json(study.summary),
        **render("moment_curvature", on_axes(partial(curves.idealised, study=study, shown=shown))),
        **render(
            "interaction", on_axes(partial(curves.interaction, diagram=study.interaction, load=load, shown=shown))
        ),
        **render("interaction_surface", on_axes(partial(curves.surface, table=study.surface, load=load, shown=shown))),
        **render("section", on_axes(partial(drawings.section, p=study.p, shown=shown))),
    }
    listed = tables.of_a_section(study.summary, shown)
    return files | {"report.html": page("section.html", summary=study.summary, tables=listed, files=files).encode()}


def record_files(test: Response, summary: Summary, shown: Display) -> dict[str, bytes]:
    return {
        "envelope.csv": numbers_csv(envelope_columns(test)),
        "cycles.csv": numbers_csv(cycle_columns(test)),
        "summary.json": to_json(summary),
        **render("loops", on_axes(partial(histories.record, test=test, summary=summary, shown=shown))),
        **render("cycles", partial(histories.by_cycle, simulated=None, test=test, shown=shown)),
    }
