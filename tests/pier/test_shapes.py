"""Every shape of section, against hand values and against structuralcodes; and outlines and bars that are refused."""

import json

import numpy as np
import pandas as pd
import pytest
import shapely
from structuralcodes.geometry import CompoundGeometry, PointGeometry, SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

import rcfiber
from rcfiber.analyses.section.section_study import SectionStudy
from rcfiber.model.idealise import idealise
from rcfiber.pier.resolve import resolve
from rcfiber.section import fibres
from tests.helpers import A2, EFFECTIVE, NEW_SHAPES, ROOT, SHAPES, cli, write_pier

ALL = SHAPES | NEW_SHAPES
SAME_ROW = ROOT / "tests" / "inputs" / "bars-same-row"
SQUARE = [[-200, 0], [200, 0], [200, 400], [-200, 400]]
BARS = [[x, y] for x in range(-160, 161, 80) for y in range(40, 361, 80) if 160 in (abs(x), abs(y - 200))]
PLACED = A2.replace(dict.fromkeys(["bars.per_face", "bars.per_side", "bars.inset"]) | {"bars.positions": BARS})
POLYGON = PLACED.replace({"section": None, "section.shape": "polygon", "section.points": SQUARE})


def largest_moment(pier, angle=0):
    return rcfiber.analyse_section(pier, angle=angle).summary["section"]["largest_moment"]


@pytest.mark.parametrize(
    ("shape", "area", "inertia"),
    [
        ("octagon", 2 * (2**0.5 - 1) * 480**2, 0.05474 * 480**4),
        (
            "oval",
            400 * 220 + np.pi * 200**2,
            400 * 220**3 / 12 + np.pi * 200**2 * (100**2 + 110**2) + 8 / 3 * 110 * 200**3,
        ),
        ("polygon", 3 * 250**2, 11 / 12 * 250**4),
    ],
)
def test_area_and_inertia_by_hand(shape, area, inertia):
    outline = resolve(ALL[shape])[0].section.outline
    assert (outline.area, outline.inertias[0]) == pytest.approx((area, inertia), rel=2e-4)


@pytest.mark.parametrize("shape", ALL)
def test_cells_keep_the_area_and_both_moments(shape):
    p = resolve(ALL[shape])[0]
    core, cover = fibres.core_and_cover_cells(p.section, 18)
    across, depths, areas = np.array(core + cover).T
    levers = np.array([depths, across]).T - p.section.outline.centre[::-1]
    assert areas.sum() == pytest.approx(p.section.outline.area)
    assert areas @ levers == pytest.approx([0, 0], abs=1e-4 * p.section.outline.area)
    assert areas @ levers**2 == pytest.approx(p.section.outline.inertias, rel=0.025)
    across, depths, areas = np.array(fibres.bars_as_points(p.section, 9)).T
    assert (areas.sum(), areas @ depths) == pytest.approx(
        (p.section.steel_area, p.section.cage.areas @ p.section.cage.depths)
    )


def in_structuralcodes(study):
    """The unturned section on the same laws, about its centroid. Its z runs against our depth; tension is positive."""
    p, laws = resolve(study.pier)[0], study._materials

    def material(table, in_tension):
        strains, stresses = np.r_[table.strains, 1], np.r_[table.stresses, table.stresses[-1]]
        points = np.r_[-strains[::-1], strains[1:]], np.r_[-stresses[::-1], in_tension * stresses[1:]]
        return GenericMaterial(2400, UserDefined(*points))

    def placed(figure):
        return shapely.transform(figure, lambda points: p.section.outline.centre - points)

    pieces = (
        (p.section.core.polygon, laws.core.table),
        (p.section.outline.polygon - p.section.core.polygon, laws.cover.table),
    )
    concrete = [
        SurfaceGeometry(part, material(law, 0), concrete=True)
        for figure, law in pieces
        for part in shapely.get_parts(placed(figure))
    ]
    steel, bars = (
        material(laws.bars, 1),
        zip(p.section.outline.centre - p.section.cage.points, p.section.cage.diameters, strict=True),
    )
    whole = CompoundGeometry(concrete + [PointGeometry(point, size, steel) for point, size in bars])
    return BeamSection(whole, integrator="fiber", mesh_size=0.0005).section_calculator


@pytest.mark.parametrize("angle", [0, 30])
@pytest.mark.parametrize("shape", ALL)
def test_moment_curvature_agrees_with_structuralcodes(shape, angle):
    study = SectionStudy(ALL[shape], angle=angle)
    curve, cosine, sine = study.moment_curvature, np.cos(np.radians(angle)), np.sin(np.radians(angle))
    rows = np.searchsorted(curve["top_strain"][:-1], [0.0005, 0.001, 0.002, 0.003, 0.005])
    found = in_structuralcodes(study).calculate_moment_curvature(
        theta=-np.radians(angle), n=-study.properties.axial_load, chi=-curve["curvature [1/mm]"][rows]
    )
    along, across = -found.m_y / 1e6, found.m_z / 1e6
    assert curve["moment [kN m]"][rows] == pytest.approx(cosine * along + sine * across, rel=0.02)
    ours_across = curve.get("moment_across [kN m]", np.zeros(rows[-1] + 1))[rows]
    assert ours_across == pytest.approx(cosine * across - sine * along, abs=0.02 * along.max())


@pytest.mark.parametrize("shift", [(0, 0), (200, 0), (-1000, 350)])
def test_a_rectangle_as_a_polygon_is_the_rectangle(shift):
    moved = {"section.points": np.add(SQUARE, shift).tolist(), "bars.positions": np.add(BARS, shift).tolist()}
    polygon, rectangle = rcfiber.simulate(POLYGON.replace(moved)), rcfiber.simulate(A2)
    assert polygon.history[EFFECTIVE].to_numpy() == pytest.approx(rectangle.history[EFFECTIVE], abs=3)
    assert polygon.summary["formulas"]["wang"]["yield_displacement"] == pytest.approx(
        rectangle.summary["formulas"]["wang"]["yield_displacement"]
    )


def test_positions_from_the_side_face_are_noted():
    from_the_side = PLACED.replace({"bars.positions": np.add(BARS, (200, 0)).tolist()})
    assert largest_moment(from_the_side, 30) == pytest.approx(largest_moment(A2, 30))
    assert "origin of bars.positions" in rcfiber.compare(from_the_side).summary["defaults"]


def test_a_ring_in_a_rectangle_has_a_bar_in_each_corner():
    ring = PLACED.replace({"bars.positions": None, "bars.rings": [{"count": 16, "inset": 40}]})
    assert sorted(resolve(ring)[0].section.cage.points.round(6).tolist()) == sorted(BARS)


def test_layers_at_one_depth_fraction_a_row():
    pier = rcfiber.load(SAME_ROW / "two_sizes.toml")
    alike = pier.replace({"bars.layers": [{"depth": depth, "count": 4, "diameter": 24.75} for depth in (60, 440)]})
    assert largest_moment(pier) == pytest.approx(largest_moment(alike), rel=0.002)
    assert resolve(rcfiber.load(SAME_ROW / "two_rings.toml"))[0].section.steel_area == pytest.approx(16 * np.pi * 18**2)


def test_bundles():
    with pytest.raises(rcfiber.InputError, match=r"overlap.*bars\.bundle"):
        rcfiber.load(SAME_ROW / "bundles.toml")
    bundled = A2.replace({"bars.bundle": 2, "ties.bundle": 2})
    single = A2.replace(
        {"bars.size": None, "bars.diameter": 19.1 * 2**0.5, "ties.size": None, "ties.diameter": 12.7 * 2**0.5}
    )
    ours, theirs = resolve(bundled)[0], resolve(single)[0]
    assert (ours.section.steel_area, ours.section.tie_ratio) == pytest.approx(
        (theirs.section.steel_area, theirs.section.tie_ratio)
    )
    assert largest_moment(bundled) == pytest.approx(largest_moment(single), rel=0.03)


def test_corner_bars_outside_interlocking_spirals_are_named():
    """The spirals' radius is 176 mm. The four corner bars are 226 mm from a centre, and the two at the waist 179."""
    pier = A2.replace({"section.depth": 560, "ties.kind": "interlocking", "ties.legs": None, "bars.per_face": 2})
    assert any("6 bars lie outside the ties" in warning for warning in rcfiber.simulate(pier, [5]).summary["warnings"])
    assert not any("outside the ties" in warning for warning in rcfiber.simulate(A2, [5]).summary["warnings"])


def test_interlocking_spirals_confine_an_oval_better_than_one_hoop():
    """Better means a stronger core. Priestley's ultimate strain divides by that strength, so it need not grow."""
    in_hoop, in_spirals = (idealise(ALL[shape]).base.materials.core.table for shape in ("oval", "interlocking"))
    assert in_spirals.stresses.max() > in_hoop.stresses.max()
    hoop, spirals = (rcfiber.analyse_section(ALL[shape]).summary for shape in ("oval", "interlocking"))
    assert spirals["idealised"]["plastic_moment"] > 1.05 * hoop["idealised"]["plastic_moment"]
    assert (hoop["idealised"]["limit"], spirals["idealised"]["limit"]) == ("concrete", "steel")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"section.points": [SQUARE[i] for i in (0, 2, 1, 3)]}, r"section.points: its edges cross .*\[0, 200\]"),
        ({"section.points": SQUARE[:2]}, "three different points"),
        ({"section.points": [[0, 0], [0.4, 0], [0, 0.4]]}, "a bare number is in mm"),
        ({"section.points": [[0, 0, 1], *SQUARE]}, r"section.points.1: a point is two numbers"),
        ({"section.holes": [[[0, 100], [300, 100], [0, 300]]]}, r"section.holes.1: its point \[300, 100\]"),
        ({"section.holes": [[[0, 100], [90, 100], [0, 300]]] * 2}, "a hole meets another"),
        ({"bars.positions": [*BARS, [250, 40]]}, r"bars.positions.17: .*\[250, 40\] is outside the concrete"),
        ({"bars.positions": [*BARS, [195, 80]]}, r"bars.positions.17: .*\[195, 80\] sticks out"),
        ({"bars.positions": [*BARS, [150, 45]]}, r"bars.positions.17: .*overlap.*\[150, 45\]"),
        (
            {"section.holes": [[[-50, 150], [50, 150], [0, 250]]], "bars.positions": [[0, 180], *BARS]},
            r"bars.positions.1: .*\[0, 180\] is in a hole",
        ),
        (
            {"bars.positions": None, "bars.rings": [{"count": 8, "inset": 40}, {"count": 4, "inset": 900}]},
            "bars.rings.2",
        ),
        ({"bars.count": 8}, "cannot be combined with bars.positions"),
        ({"ties.kind": "interlocking"}, "need an oval or a rectangle"),
    ],
    ids=range(13),
)
def test_what_cannot_be_built_is_named(changes, message):
    with pytest.raises(rcfiber.InputError, match=message):
        POLYGON.replace(changes)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("", "-200 0; 200 0; 200 400; -200 400"), (" [m]", "[[-0.2, 0], [0.2, 0], [0.2, 0.4], [-0.2, 0.4]]")],
)
def test_points_in_a_table_and_in_a_file(tmp_path, header, cell):
    row = {key: str(value) if key == "bars.positions" else value for key, value in POLYGON.to_dict().items()}
    del row["section.points"]
    row["bars.positions"] = str(BARS)
    pd.DataFrame([row | {f"section.points{header}": cell}]).to_csv(tmp_path / "piers.csv", index=False)
    moment = rcfiber.analyse_section(tmp_path / "piers.csv")["section.largest_moment"][0]
    assert moment == pytest.approx(largest_moment(A2))
    assert rcfiber.load(write_pier(tmp_path, POLYGON)) == POLYGON


def test_the_command_bends_at_an_angle_and_writes_the_surface(tmp_path):
    wall = SHAPES["wall"]
    cli("section", write_pier(tmp_path, wall), "--angle", 90, "--out", tmp_path)
    across = largest_moment(wall.replace({"section.load_along": "width"}))
    assert json.loads((tmp_path / "section.json").read_text())["section"]["largest_moment"] == pytest.approx(across)
    surface = pd.read_csv(tmp_path / "interaction_surface.csv")
    contour = surface[surface["axial_load [kN]"] == wall.axial_load].set_index("angle [degree]").iloc[:, 1:]
    along = largest_moment(wall)
    expected = np.array([[along, 0], [0, across], [-along, 0], [0, -across]])
    assert contour.loc[[0, 90, 180, 270]].to_numpy() == pytest.approx(expected, abs=0.01 * across + 0.005 * along)
    assert (contour.loc[45] > 0).all()
