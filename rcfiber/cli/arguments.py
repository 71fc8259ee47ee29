"""Arguments and help. The work, and its slow imports, are in the folder of each analysis."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rcfiber.errors import refusal
from rcfiber.io.reading import Choices, MotionOptions
from rcfiber.version import __version__

if TYPE_CHECKING:
    from rcfiber.parallel.workers import Settings

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


class Model(StrEnum):
    default = "default"
    papers = "papers"


class ModelOrSpring(StrEnum):
    default = "default"
    papers = "papers"
    spring = "spring"


class Units(StrEnum):
    si = "si"
    us = "us"


PierFile = Annotated[Path, typer.Argument(metavar="PIER", help="A pier file (TOML).", readable=False)]
Out = Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder for the results.")]
ProtocolFile = Annotated[Path | None, typer.Option(metavar="FILE", help="Target displacements, or a measured record.")]
Columns = Annotated[
    str | None, typer.Option(metavar="DISPLACEMENT,FORCE", help="The file's columns, by header or by number from 1.")
]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="A workbook's sheet, by name or by number from 1.")]
FileUnits = Annotated[str | None, typer.Option(metavar="mm,kN", help="The columns' units; they win over the file's.")]
ModelOption = Annotated[
    Model, typer.Option(help="'papers' uses the papers' material laws, with no shear failure, buckling or fatigue.")
]
ModelOrSpringOption = Annotated[
    ModelOrSpring, typer.Option(help="'papers' uses the papers' material laws, and 'spring' the equivalent spring.")
]
PierOrTable = Annotated[Path, typer.Argument(metavar="PIER_OR_TABLE", help="A pier file (.toml), or one pier a row.")]
UnitsOption = Annotated[Units, typer.Option(case_sensitive=False, help="For tables and figures; not for data files.")]
Report = Annotated[bool, typer.Option(help="Write report.html and the figures.")]
Jobs = Annotated[int | None, typer.Option(metavar="N", help="Worker processes.  [default: every core]")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on a dask.distributed cluster.")]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="For one pier, or one motion.")]
MotionFiles = Annotated[
    list[Path], typer.Argument(metavar="MOTION...", help="Ground motions, as they were downloaded.")
]
Channel = Annotated[str | None, typer.Option(metavar="NAME", help="Of a motion's file, by name or number from 1.")]
Step = Annotated[float | None, typer.Option(metavar="S", help="In seconds, if a motion's file states none.")]
Unit = Annotated[str | None, typer.Option(metavar="U", help="Such as g or gal, if a motion's file states none.")]
Scale = Annotated[str, typer.Option(metavar="F,F,...", help="A factor for all motions, or one for each.")]
Across = Annotated[list[Path] | None, typer.Option(metavar="MOTION", help="The other component; once for each motion.")]
AcrossChannel = Annotated[str | None, typer.Option(metavar="NAME", help="The channel that shakes across.")]


def _settings(jobs: int | None, model: Model | ModelOrSpring, scheduler: str | None, time_limit: float) -> "Settings":
    from rcfiber.parallel.workers import Settings

    return Settings(jobs, model == "papers", scheduler, time_limit, spring=model == "spring")


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"rcfiber {__version__}")
        raise typer.Exit


@app.callback()
def rcfiber(
    version: Annotated[bool, typer.Option("--version", callback=_version, is_eager=True, help="Show it.")] = False,
) -> None:
    """Cyclic analysis of reinforced-concrete piers in OpenSees, beside the closed-form predictions."""


@app.command()
def init(file: Annotated[Path, typer.Argument(metavar="[FILE]")] = Path("pier.toml")) -> None:
    """Write a commented pier file that runs as it is."""
    from rcfiber.cli import starter

    starter.init(file)


@app.command()
def run(
    pier: PierFile,
    out: Out,
    protocol: ProtocolFile = None,
    columns: Columns = None,
    sheet: Sheet = None,
    file_units: FileUnits = None,
    model: ModelOrSpringOption = ModelOrSpring.default,
    report: Report = True,
    units: UnitsOption = Units.si,
) -> None:
    """Simulate one pier, and compare it with the formulas and its test."""
    from rcfiber.analyses.cyclic import cyclic_command

    choices = Choices.of(columns, sheet, file_units)
    raise typer.Exit(cyclic_command.run(pier, out, protocol, choices, model.value, report, units.value))


@app.command()
def predict(
    pier: PierFile,
    json: Annotated[bool, typer.Option("--json", help="Print every value as JSON, in mm and kN.")] = False,
    units: UnitsOption = Units.si,
) -> None:
    """Print the closed-form predictions alone."""
    from rcfiber.analyses.cyclic import cyclic_command

    cyclic_command.predict(pier, json, units.value)


@app.command()
def section(
    pier: PierFile,
    out: Out,
    tension: Annotated[bool, typer.Option("--tension", help="Let the concrete carry tension until it cracks.")] = False,
    bond_factor: Annotated[float, typer.Option(metavar="F", help="Baker's factor on the tension bars' strain.")] = 1.0,
    angle: Annotated[float, typer.Option(metavar="DEGREES", help="From the depth's direction to the bending's.")] = 0.0,
    units: UnitsOption = Units.si,
) -> None:
    """Analyse the section: its curvature ductility, limit states and interaction diagrams."""
    from rcfiber.analyses.section import section_command

    section_command.section(pier, out, tension, bond_factor, angle, units.value)


@app.command()
def batch(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="One pier a row: CSV, TSV, text or XLSX.")],
    out: Out,
    sheet: Sheet = None,
    jobs: Jobs = None,
    report: Report = True,
    model: ModelOption = Model.default,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = 600,
    units: UnitsOption = Units.si,
) -> None:
    """Simulate a table of piers. The same command resumes."""
    from rcfiber.analyses.batch import batch_command

    settings = _settings(jobs, model, scheduler, time_limit)
    raise typer.Exit(batch_command.batch(table, sheet, out, settings, units.value if report else None))


@app.command()
def sweep(
    pier: PierFile,
    vary: Annotated[list[str], typer.Option(metavar="KEY=V1,V2,...", help="Repeat it to vary more keys.")],
    out: Out,
    jobs: Jobs = None,
    report: Report = True,
    model: ModelOption = Model.default,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = 600,
    units: UnitsOption = Units.si,
) -> None:
    """Vary keys of a pier, and plot formula over simulation along each."""
    from rcfiber.analyses.batch import batch_command

    settings = _settings(jobs, model, scheduler, time_limit)
    raise typer.Exit(batch_command.sweep(pier, vary, out, settings, units.value if report else None))


@app.command()
def validate(
    formula: Annotated[str, typer.Argument(metavar="FORMULA", help="Such as ishibashi2002, machida1987 or wang.")],
    out: Out,
    count: Annotated[int, typer.Option(metavar="N", help="The number of random piers.")] = 200,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same piers.")] = 0,
    vary: Annotated[
        list[str] | None, typer.Option(metavar="KEY=LOW:HIGH", help="A range of your own for a key.")
    ] = None,
    jobs: Jobs = None,
    report: Report = True,
    model: ModelOption = Model.default,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = 600,
    units: UnitsOption = Units.si,
) -> None:
    """Check a formula against the simulation, on random piers from its stated range."""
    from rcfiber.analyses.formula_check import formula_check_command

    settings = _settings(jobs, model, scheduler, time_limit)
    report_units = units.value if report else None
    raise typer.Exit(formula_check_command.validate(formula, count, seed, vary or [], out, settings, report_units))


@app.command()
def loops(
    record: Annotated[Path, typer.Argument(metavar="RECORD", help="Measured displacement and force.")],
    out: Out,
    reactions: Annotated[
        Path | None,
        typer.Argument(metavar="[REACTIONS]", help="An OpenSees recorder's file; RECORD is then the other."),
    ] = None,
    columns: Columns = None,
    sheet: Sheet = None,
    file_units: FileUnits = None,
    units: UnitsOption = Units.si,
) -> None:
    """Read the envelope and the cycles off a measured record."""
    from rcfiber.analyses.cyclic import cyclic_command

    cyclic_command.loops(record, reactions, out, Choices.of(columns, sheet, file_units), units.value)


@app.command()
def motion(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A ground motion, as it was downloaded.")],
    json: Annotated[bool, typer.Option("--json", help="Print every value as JSON, in m and s.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="A folder for its spectra and report.")] = None,
    channel: Channel = None,
    step: Step = None,
    unit: Unit = None,
) -> None:
    """Read a ground motion, and give its intensity measures and response spectra."""
    from rcfiber.analyses.ground_motion import motion_command

    motion_command.motion(file, json, out, channel, step, unit)


@app.command()
def shake(
    pier: PierFile,
    motions: MotionFiles,
    out: Out,
    scale: Scale = "1",
    across: Across = None,
    channel: Channel = None,
    across_channel: AcrossChannel = None,
    step: Step = None,
    unit: Unit = None,
    model: ModelOrSpringOption = ModelOrSpring.default,
    report: Report = True,
    units: UnitsOption = Units.si,
) -> None:
    """Shake a pier with one ground motion, or with several in turn."""
    from rcfiber.analyses.time_history import time_history_command

    given = time_history_command.MotionArguments(
        motions, scale, across, MotionOptions(channel, step, unit), across_channel
    )
    raise typer.Exit(time_history_command.shake(pier, given, out, model.value, report, units.value))


@app.command()
def fragility(
    pier: PierFile,
    motions: MotionFiles,
    out: Out,
    channel: Channel = None,
    step: Step = None,
    unit: Unit = None,
    jobs: Jobs = None,
    report: Report = True,
    model: ModelOrSpringOption = ModelOrSpring.default,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = 600,
    units: UnitsOption = Units.si,
    intensity: Annotated[str, typer.Option(metavar="NAME", help="sa, sa-yield, avgsa, pga or pgv.")] = "sa",
    hazard: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Intensities and their annual rates of exceedance.")
    ] = None,
) -> None:
    """Scale motions, or a folder of them, up to collapse, and fit fragility curves. The same command resumes."""
    from rcfiber.analyses.fragility import fragility_command

    settings = _settings(jobs, model, scheduler, time_limit)
    motion_options = MotionOptions(channel, step, unit)
    raise typer.Exit(
        fragility_command.fragility(
            pier, motions, motion_options, out, settings, units.value if report else None, intensity.lower(), hazard
        )
    )


@app.command()
def assess(
    piers: PierOrTable,
    spectrum: Annotated[
        str,
        typer.Option(
            metavar="FILE_OR_CODE",
            help=(
                "Periods and 5% damped accelerations; or 'eurocode8 ag=0.3 ground=C', "
                "'aashto sds=1.0 sd1=0.6' or 'japan ground=2 z=1.0'."
            ),
        ),
    ],
    out: Out,
    method: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The demand to check: equal-displacement, n2 or capacity-spectrum.  [default: n2]"
        ),
    ] = None,
    codes: Annotated[
        str | None,
        typer.Option(metavar="A,B,...", help="Of caltrans, eurocode8, priestley and asce41; or none.  [default: all]"),
    ] = None,
    columns: Annotated[
        str | None, typer.Option(metavar="PERIOD,SA", help="The spectrum's columns, by header or by number from 1.")
    ] = None,
    unit: Annotated[
        str | None, typer.Option(metavar="U", help="Of the spectrum's acceleration, such as g or m/s2.")
    ] = None,
    sheet: Sheet = None,
    jobs: Jobs = None,
    report: Report = True,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = 600,
    units: UnitsOption = Units.si,
) -> None:
    """Check a pier against a design spectrum, or rank a table of piers. A failed check is a result, with status 0."""
    from rcfiber.analyses.assessment import assessment_command
    from rcfiber.analyses.assessment.spectrum_file import spectrum_of
    from rcfiber.analyses.assessment.verdict import Request

    request = Request.of(spectrum_of(spectrum, columns, unit), method, codes)
    settings = _settings(jobs, Model.default, scheduler, time_limit)
    raise typer.Exit(assessment_command.assess(piers, sheet, request, out, settings, report, units.value))


@app.command()
def calibrate(
    piers: PierOrTable,
    out: Out,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same factors.")] = 0,
    sheet: Sheet = None,
    jobs: Jobs = None,
    report: Report = True,
    units: UnitsOption = Units.si,
) -> None:
    """Fit model.factors to a pier's measured record, or to those of a table."""
    from rcfiber.analyses.calibration import calibration_command

    calibration_command.calibrate(piers, sheet, out, jobs, seed, units.value if report else None)


@app.command()
def spring(pier: PierFile, out: Out, report: Report = True, units: UnitsOption = Units.si) -> None:
    """Fit one OpenSees spring to the fibre model, and give its backbone for other programs."""
    from rcfiber.analyses.spring import spring_command

    spring_command.spring(pier, out, report, units.value)


@app.command()
def export(
    pier: PierFile,
    to: Annotated[Path, typer.Option("--to", metavar="FILE", help="A .py or .tcl file.")],
    protocol: ProtocolFile = None,
    columns: Columns = None,
    sheet: Sheet = None,
    file_units: FileUnits = None,
    model: ModelOrSpringOption = ModelOrSpring.default,
    motion: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A ground motion in place of a protocol; repeat it for more."),
    ] = None,
    scale: Scale = "1",
    across: Across = None,
    channel: Channel = None,
    across_channel: AcrossChannel = None,
    step: Step = None,
    unit: Unit = None,
    part: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Write one part alone, as a function: materials, section, hinge or pull-out."
        ),
    ] = None,
    model_units: Annotated[
        str | None, typer.Option(metavar="FORCE,LENGTH", help="For a part, the units of your model.  [default: N,mm]")
    ] = None,
    ndm: Annotated[
        int | None, typer.Option(metavar="2|3", help="For a part, the dimensions of your model.  [default: 2]")
    ] = None,
) -> None:
    """Write a stand-alone OpenSees script of a protocol or of ground motions, or one part of the pier."""
    from rcfiber.analyses.export import export_command

    if part is not None:
        if any(
            (protocol, columns, sheet, file_units, motion, scale != "1", across, channel, across_channel, step, unit)
        ):
            raise refusal("--part", "has no loading, so it cannot go with the options of a protocol or of a motion")
        export_command.export_part(pier, to, part, model.value, model_units, ndm)
        return
    if model_units is not None or ndm is not None:
        raise refusal("--part", "is needed for --model-units and --ndm; a whole analysis is always in kN and m")
    if motion and any((protocol, columns, sheet, file_units)):
        raise refusal("--motion", "cannot go with --protocol, --columns, --sheet or --file-units")
    if not motion and any((scale != "1", across, channel, across_channel, step, unit)):
        raise refusal("--motion", "is needed for --scale, --across, --channel, --step and --unit")
    if motion:
        from rcfiber.analyses.time_history.time_history_command import MotionArguments

        given = MotionArguments(motion, scale, across, MotionOptions(channel, step, unit), across_channel)
        export_command.export_motions(pier, given, to, model.value)
    else:
        export_command.export_protocol(pier, to, protocol, Choices.of(columns, sheet, file_units), model.value)
