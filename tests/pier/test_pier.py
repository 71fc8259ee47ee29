import csv
import math

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st
from pydantic import ValidationError

import rcfiber
from rcfiber.io.pier_table import read_table
from rcfiber.pier import keys
from rcfiber.pier.cards import deck
from rcfiber.pier.resolve import resolve
from tests.helpers import A2, SHAPES, write_pier


def mistakes(changes, pier=A2):
    with pytest.raises(rcfiber.InputError) as caught:
        pier.replace(changes)
    return {problem.key: problem.cause for problem in caught.value.problems}


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("hieght", 1000, "did you mean height"),
        ("section.spacing", 60, "did you mean ties.spacing"),
        ("section.depth", -400, "greater than zero"),
        ("section.depth", "400 kN", "needs a length"),
        ("section.depth", "400 wombats", "unknown unit"),
        ("section.depth", "4 m**9**9**9", "cannot read the unit"),
        ("section.depth", "4 " + "m*" * 50 + "m", "at most 40 characters"),
        ("section.depth", True, "needs a length"),
        ("section.diameter", 400, "does not apply"),
        ("height", math.nan, "finite"),
        ("height", 1.15, "a bare number is in mm"),
        ("concrete.strength", 23.3e6, "a bare number is in MPa"),
        ("bars.tensile_strength", 300, "below the yield strength"),
        ("bars.per_face", 30, "do not fit"),
        ("bars.per_face", 2.5, "whole number"),
        ("bars.inset", 10, "do not fit"),
        ("bars.grade", "SD345A", "did you mean SD345"),
        ("ties.spacing", 0, "greater than zero"),
        ("axial_load", 6000, "squash load, 5357 kN"),  # 23.3 × (160000 - 4584) + 378.6 × 4584
        ("axial_load", -1800, "yields the bars"),
        ("model.strips", 20_000, "outside 6 to"),
        ("protocol.kind", "random", "monotonic"),
    ],
)
def test_a_mistake_names_its_key_and_cause(key, value, cause):
    assert cause in mistakes({key: value})[key]


def test_every_mistake_comes_at_once():
    found = mistakes({"concrete.strenght": 30, "ties.spacing": 0, "bars.tensile_strength": 300, "protocol.cycles": -1})
    assert found.keys() == {"concrete.strenght", "ties.spacing", "bars.tensile_strength", "protocol.cycles"}


def test_a_pier_is_immutable():
    with pytest.raises(ValidationError):
        A2.section.depth = 500


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("section.depth", "18 in", 457.2),
        ("height", "1.2 m", 1200),
        ("height", "4 ft", 1219.2),
        ("height", "１２０ ｃｍ", 1200),
        ("axial_load", "16 tf", 156.9064),
        ("axial_load", "16000 kgf", 156.9064),
        ("axial_load", "35 kips", 155.68776),
        ("concrete.strength", "300 kgf/cm2", 29.41995),
        ("concrete.strength", "4 ksi", 27.57903),
        ("concrete.strength", "30 N/mm²", 30),
        ("bars.yield_strain", "0.2 %", 0.002),
    ],
)
def test_units(key, text, value):
    assert A2.replace({key: text}).to_dict()[key] == pytest.approx(value, rel=1e-6)


def test_the_same_pier_in_other_units_gives_the_same_history():
    metric = A2.replace({"height": 1219.2, "section.depth": 406.4, "axial_load": 196.133})
    other = A2.replace({"height": "4 ft", "section.depth": "16 in", "axial_load": "20 tf"})
    assert rcfiber.simulate(metric).history.equals(rcfiber.simulate(other).history)


@pytest.mark.parametrize("kind", ["steel", "bars", "concrete"])
def test_every_card_states_its_kind_and_source(kind):
    assert all(card["values"] in ("nominal", "expected") and card["source"] for card in deck(kind).values())


def test_cards_fill_in_defaults_and_say_so():
    changes = {"bars": None, "bars.size": "#6", "bars.grade": "sd 345", "bars.per_face": 3, "section.cover": 30}
    p, defaults = resolve(A2.replace(changes | {"concrete": None, "concrete.grade": "C30/37"}))
    assert (p.section.bar_diameter, p.section.steel.yield_strength, p.section.concrete_strength) == pytest.approx(
        (19.05, 345, 30)
    )
    assert defaults["bars.yield_strength"]["source"] == "SD345, nominal (JIS G 3112)"
    assert defaults["bars.inset"]["value"] == pytest.approx(30 + 12.7 + 19.05 / 2)


@pytest.mark.parametrize(
    ("shape", "area", "centroid", "inertia"),
    [
        ("rectangle", 160_000, 200, 400**4 / 12),
        ("circle", math.pi * 225**2, 225, math.pi * 450**4 / 64),
        ("hollow-circle", math.pi * (300**2 - 170**2), 300, math.pi * (600**4 - 340**4) / 64),
        ("hollow-rectangle", 400**2 - 180**2, 200, (400**4 - 180**4) / 12),
        ("tee", 205_000, 165.976, 400**4 / 12 + 160_000 * 34.024**2 + 500 * 90**3 / 12 + 45_000 * 120.976**2),
    ],
)
def test_gross_properties(shape, area, centroid, inertia):
    outline = resolve(SHAPES[shape])[0].section.outline
    assert (outline.area, outline.centroid, outline.inertias[0]) == pytest.approx((area, centroid, inertia), rel=1e-5)


def test_a_wall_loaded_along_its_width_is_the_turned_wall():
    wall = SHAPES["wall"].replace({"ties.cross_legs": 5})
    turned = wall.replace(
        {
            "section.width": 1200,
            "section.depth": 250,
            "bars.per_face": 10,
            "bars.per_side": 0,
            "ties.legs": 5,
            "ties.cross_legs": 2,
        }
    )
    forces = [
        rcfiber.simulate(pier, [60, -60]).history for pier in (wall.replace({"section.load_along": "width"}), turned)
    ]
    assert forces[0].to_numpy() == pytest.approx(forces[1].to_numpy(), abs=0.05)


_text = st.text(st.characters(exclude_categories=["Cs", "Cc"]), min_size=1, max_size=12).filter(
    lambda s: s == s.strip() != "-"
)
_changes = st.fixed_dictionaries(
    {"name": _text, "height": st.floats(700, 9000), "concrete.strength": st.floats(15, 120)},
    optional={
        "axial_load": st.floats(-200, 1500),
        "ties": st.none(),
        "note.Remark 1": _text,
        "model.fatigue": st.booleans(),
        "model.laws": st.just("papers"),
        "protocol.kind": st.none(),
        "protocol.drifts": st.lists(st.floats(0, 0.1), min_size=1, max_size=4),
    },
)


@settings(max_examples=120)
@given(shape=st.sampled_from(list(SHAPES)), changes=_changes)
def test_any_valid_pier_survives_toml_and_a_table(tmp_path, shape, changes):
    try:
        pier = SHAPES[shape].replace(changes)
    except rcfiber.InputError:
        reject()
    assert rcfiber.load(write_pier(tmp_path, pier)) == pier
    with open(tmp_path / "piers.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(zip(*pier.to_dict().items(), strict=True))
    assert [entry.pier() for entry in read_table(tmp_path / "piers.csv")] == [pier]


_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | st.floats(0, 500),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=3,
)


@settings(max_examples=400)
@given(
    shape=st.sampled_from(list(SHAPES)),
    changes=st.dictionaries(
        st.sampled_from([*keys.catalogue(), "bars", "note", "bars.layers"]), _values, min_size=1, max_size=2
    ),
)
def test_any_value_gives_predictions_or_our_error(shape, changes):
    try:
        found = rcfiber.predict(SHAPES[shape].replace(changes))
    except rcfiber.InputError as error:
        assert error.problems
    else:
        assert found["priestley"]["yield_displacement"] > 0
