"""Programs written against release 0.1.0, and the files that it wrote, keep working."""

import inspect
import json
import shutil
from functools import reduce

import pandas as pd
import pytest
import typer

import rcfiber
from rcfiber.cli.commands import app
from rcfiber.pier.keys import catalogue, flatten
from tests.helpers import ROOT, cli

RELEASED = ROOT / "tests" / "released"
INTERFACE = json.loads((RELEASED / "interface.json").read_text())


def described(parameter):
    default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
    return f"{parameter.name}:{parameter.kind.name[:3].lower()}{default}"


@pytest.mark.parametrize(("name", "released"), INTERFACE["names"].items())
def test_a_name_takes_its_arguments_and_any_new_one_is_optional(name, released):
    found = reduce(getattr, name.split("."), rcfiber)
    if released is None:
        return
    now = [parameter for parameter in inspect.signature(found).parameters.values() if parameter.name != "self"]
    old = [parameter for parameter in now if f" {parameter.name}:" in f" {released}"]
    assert " ".join(map(described, old)) == released
    assert all(new.kind is new.KEYWORD_ONLY and new.default is not new.empty for new in now if new not in old)


@pytest.mark.parametrize(("name", "released"), INTERFACE["commands"].items())
def test_a_command_takes_its_options_and_needs_no_new_one(name, released):
    parameters = typer.main.get_command(app).commands[name].params
    assert {option for one in parameters for option in (*one.opts, *one.secondary_opts)} >= set(released.split())
    assert {one.opts[0] for one in parameters if one.required} <= set(released.split())


def test_every_key_is_still_known():
    assert set(INTERFACE["keys"].split()) <= set(catalogue())


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*.toml")), ids=lambda path: path.stem)
def test_a_pier_file_opens_and_runs(path):
    assert rcfiber.simulate(rcfiber.load(path)).completed


def lost_keys(old, new):
    """Those of the old file that have a value, and that the new one lacks."""
    return set(flatten(json.loads(old.read_text()))) - set(flatten(json.loads(new.read_text())))


def test_a_batch_runs_again_in_its_released_folder(tmp_path):
    out = shutil.copytree(RELEASED / "batch", tmp_path / "out")
    cli("batch", RELEASED / "piers.csv", "--out", out, "--no-report")
    old, new = (pd.read_csv(folder / "summary.csv") for folder in (RELEASED / "batch", out))
    assert set(old) <= set(new)
    predictions = old.filter(regex=r"^formulas\..*\]$").columns
    assert new[predictions].to_numpy() == pytest.approx(old[predictions].to_numpy(), nan_ok=True)
    assert json.loads((out / "P1/summary.json").read_text())["versions"]["rcfiber"] == rcfiber.__version__


def test_a_released_history_reads_as_it_did_and_serves_as_a_protocol(tmp_path):
    out = shutil.copytree(RELEASED / "run", tmp_path / "out")
    old = json.loads((out / "summary.json").read_text())["simulation"]
    read = rcfiber.read_record(out / "history.csv").summary["test"]
    assert (read["peak_force"], read["energy"]) == pytest.approx((old["peak_force"], old["energy"]))
    cli("run", RELEASED / "specimen_a2.toml", "--protocol", RELEASED / "run/history.csv", "--out", out, "--no-report")
    assert lost_keys(RELEASED / "run/summary.json", out / "summary.json") == set()
    for name in ("history.csv", "envelope.csv", "cycles.csv"):
        columns = list(pd.read_csv(RELEASED / "run" / name))
        assert list(pd.read_csv(out / name))[: len(columns)] == columns


def test_a_section_keeps_its_keys(tmp_path):
    rcfiber.analyse_section(rcfiber.load(RELEASED / "specimen_a2.toml")).save(tmp_path)
    assert lost_keys(RELEASED / "section.json", tmp_path / "section.json") == set()
