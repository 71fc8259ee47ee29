"""The files and the report of a section analysis."""

from functools import partial

from rcfiber.analyses.section import section_figures, section_study
from rcfiber.analyses.section.section_tables import section_tables
from rcfiber.io.formats import numbers_csv, to_json
from rcfiber.report import drawings
from rcfiber.report.display import Display
from rcfiber.report.html import page
from rcfiber.report.style import on_axes, render


def section_files(study: section_study.SectionStudy, shown: Display) -> dict[str, bytes]:
    load = study.properties.axial_load / 1e3
    files = {
        "moment_curvature.csv": numbers_csv(study.moment_curvature),
        "interaction.csv": numbers_csv(study.interaction),
        "interaction_surface.csv": numbers_csv(study.surface),
        "section.json": to_json(study.summary),
        **render("moment_curvature", on_axes(partial(section_figures.idealised, study=study, shown=shown))),
        **render(
            "interaction",
            on_axes(partial(section_figures.interaction, diagram=study.interaction, load=load, shown=shown)),
        ),
        **render(
            "interaction_surface",
            on_axes(partial(section_figures.surface, table=study.surface, load=load, shown=shown)),
        ),
        **render("section", on_axes(partial(drawings.cross_section, section=study.properties.section, shown=shown))),
    }
    listed = section_tables(study.summary, shown)
    return files | {
        "report.html": page("section/section.html", summary=study.summary, tables=listed, files=files).encode()
    }
