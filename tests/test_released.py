"""Programs written against a released version, and the files that it wrote, keep working."""

import inspect
import json
import runpy
import shutil
from functools import reduce

import pandas as pd
import pytest
import typer

import rcfiber
from rcfiber.cli.arguments import app
from rcfiber.pier.keys import catalogue, flatten
from tests.helpers import ROOT, cli

FIRST, SECOND, THIRD = RELEASES = [ROOT / "tests" / "released" / version for version in ("0.1.0", "0.2.0", "0.3.0")]
PIER, MOTION = SECOND / "pier.toml", SECOND / "motions" / "noise0.txt"


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


def released(part):
    """The entries of one part of every released interface."""
    return [
        pytest.param(name, entry, id=f"{release.name}-{name}")
        for release in RELEASES
        for name, entry in read_json(release / "interface.json")[part].items()
    ]


def described(parameter):
    default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
    return f"{parameter.name}:{parameter.kind.name[:3].lower()}{default}"


@pytest.mark.parametrize(("name", "arguments"), released("names"))
def test_a_name_takes_its_arguments_and_any_new_one_is_optional(name, arguments):
    found = reduce(getattr, name.split("."), rcfiber)
    if arguments is None:
        return
    now = [parameter for parameter in inspect.signature(found).parameters.values() if parameter.name != "self"]
    old = [parameter for parameter in now if f" {parameter.name}:" in f" {arguments}"]
    assert " ".join(map(described, old)) == arguments
    assert all(new.kind is new.KEYWORD_ONLY and new.default is not new.empty for new in now if new not in old)


@pytest.mark.parametrize(("name", "options"), released("commands"))
def test_a_command_takes_its_options_and_needs_no_new_one(name, options):
    parameters = typer.main.get_command(app).commands[name].params
    assert {option for one in parameters for option in (*one.opts, *one.secondary_opts)} >= set(options.split())
    assert {one.opts[0] for one in parameters if one.required} <= set(options.split())


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_every_key_is_still_known(release):
    assert set(read_json(release / "interface.json")["keys"].split()) <= set(catalogue())


@pytest.mark.parametrize(("name", "call"), read_json(SECOND / "equations.json").items())
def test_an_equation_keeps_its_value(name, call):
    assert getattr(rcfiber.equations, name)(**call["arguments"]) == pytest.approx(call["value"], rel=1e-9)


@pytest.mark.parametrize(
    "path", sorted(FIRST.parent.glob("*/*.toml")), ids=lambda path: f"{path.parent.name}-{path.stem}"
)
def test_a_pier_file_opens_and_runs(path):
    assert rcfiber.simulate(rcfiber.load(path)).completed


def keys_of(value, prefix=""):
    """Every dotted key, also of a null. A key whose value is now null or empty stands for all that lay under it."""
    if isinstance(value, list):
        return set().union(*(keys_of(item, prefix) for item in value))
    if value is None or value == {}:  # such as the capacities of a damage state that no motion reaches
        return {f"{prefix}*"}
    if not isinstance(value, dict):
        return set()
    return {prefix + name for name in value}.union(*(keys_of(item, f"{prefix}{name}.") for name, item in value.items()))


def lost_keys(old, new):
    now = keys_of(read_json(new))
    nulls = tuple(key[:-1] for key in now if key.endswith("*"))
    return {key for key in keys_of(read_json(old)) - now if not key.endswith("*") and not key.startswith(nulls)}


def assert_nothing_is_lost(old, new):
    """Every file is written again, with its keys, and with its columns in their places."""
    for file in (*old.glob("*.json"), *old.glob("*.csv")):
        if file.suffix == ".json":
            assert lost_keys(file, new / file.name) == set(), file.name
            continue
        columns, now = (list(pd.read_csv(path)) for path in (file, new / file.name))
        if file.name == "summary.csv":
            assert set(columns) <= set(now)
        elif file.name == "pelicun.csv":  # it has columns for each state that has a curve
            assert {name for name in columns if not name.startswith("LS") or name.startswith("LS1")} <= set(now)
        else:
            assert now[: len(columns)] == columns, file.name


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", PIER, "--no-report"],
        ["shake", PIER, MOTION, "--scale", 0.5, "--no-report"],
        ["validate", "wang", "--count", 3, "--no-report"],
        ["section", PIER, "--angle", 30],
        ["motion", MOTION],
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_command_runs_again_in_its_released_folder(tmp_path, arguments):
    old = SECOND / arguments[0]
    out = shutil.copytree(old, tmp_path / "out")
    for file in (*out.glob("*.json"), *out.glob("*.csv")):
        file.write_text("stale")
    cli(*arguments, "--out", out)
    assert_nothing_is_lost(old, out)


@pytest.mark.parametrize(
    ("folder", "arguments"),
    {
        "run": ["run", THIRD / "segments.toml"],
        "assess": ["assess", THIRD / "pier.toml", "--spectrum", "eurocode8 ag=0.3 ground=C"],
        "stock": ["assess", THIRD / "stock.csv", "--spectrum", THIRD / "spectrum.csv"],
        "spring": ["spring", THIRD / "pier.toml"],
        "calibrate": ["calibrate", THIRD / "tested.toml"],
    }.items(),
)
def test_a_command_runs_again_in_its_folder_of_the_third_release(tmp_path, folder, arguments):
    out = shutil.copytree(THIRD / folder, tmp_path / "out")
    for file in (*out.glob("*.json"), *out.glob("*.csv")):
        file.write_text("stale")
    cli(*arguments, "--out", out, "--no-report")
    assert_nothing_is_lost(THIRD / folder, out)
    for row in (THIRD / folder).glob("P*"):
        assert_nothing_is_lost(row, out / row.name)


def test_a_released_calibrated_pier_opens_with_its_factors_and_its_record():
    summary = rcfiber.simulate(rcfiber.load(THIRD / "calibrate" / "calibrated.toml")).summary
    assert summary["model"]["factors"] == read_json(THIRD / "calibrate" / "calibration.json")["factors"]
    assert summary["scores"]["force_error"] < 0.1


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_released_program_that_embeds_piers_reads_the_same_names(ops):
    program = runpy.run_path(THIRD / "program.py")
    assert program["status"] == 0
    for pier, groups in read_json(THIRD / "program.json").items():
        for group, names in groups.items():
            assert set(names) <= set(program["found"][pier][group]), (pier, group)


def test_a_seed_draws_the_piers_that_it_drew():
    old, new = pd.read_csv(SECOND / "validate" / "summary.csv"), rcfiber.validate("wang", count=3, jobs=1).table
    columns = ["height [mm]", "ties.spacing [mm]", "formulas.wang.yield_displacement [mm]"]
    assert new[columns].to_numpy() == pytest.approx(old[columns].to_numpy())


def test_a_released_fragility_study_resumes(tmp_path):
    """Its motions are run again, as the model and the states differ."""
    out = shutil.copytree(SECOND / "fragility", tmp_path / "out")
    (out / "motions" / "noise2.txt.json").unlink()
    cli("fragility", PIER, SECOND / "motions", "--out", out, "--no-report")
    assert_nothing_is_lost(SECOND / "fragility", out)


def test_a_batch_runs_again_in_its_released_folder(tmp_path):
    out = shutil.copytree(FIRST / "batch", tmp_path / "out")
    cli("batch", FIRST / "piers.csv", "--out", out, "--no-report")
    old, new = (pd.read_csv(folder / "summary.csv") for folder in (FIRST / "batch", out))
    assert set(old) <= set(new)
    predictions = old.filter(regex=r"^formulas\..*\]$").columns
    assert new[predictions].to_numpy() == pytest.approx(old[predictions].to_numpy(), nan_ok=True)
    assert read_json(out / "P1/summary.json")["versions"]["rcfiber"] == rcfiber.__version__


def lost_values(old, new):
    """The keys of the old file that have a value, and that have none in the new one."""
    return set(flatten(read_json(old))) - set(flatten(read_json(new)))


def test_a_released_history_reads_as_it_did_and_serves_as_a_protocol(tmp_path):
    out = shutil.copytree(FIRST / "run", tmp_path / "out")
    old = read_json(out / "summary.json")["simulation"]
    read = rcfiber.read_record(out / "history.csv").summary["test"]
    assert (read["peak_force"], read["energy"]) == pytest.approx((old["peak_force"], old["energy"]))
    cli("run", FIRST / "specimen_a2.toml", "--protocol", FIRST / "run/history.csv", "--out", out, "--no-report")
    assert lost_values(FIRST / "run/summary.json", out / "summary.json") == set()
    assert_nothing_is_lost(FIRST / "run", out)


def test_a_section_keeps_its_keys(tmp_path):
    rcfiber.analyse_section(rcfiber.load(FIRST / "specimen_a2.toml")).save(tmp_path)
    assert lost_values(FIRST / "section.json", tmp_path / "section.json") == set()
