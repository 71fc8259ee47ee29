"""The materials, the section, the hinge and the pull-out spring, each alone in the user's model."""

import numpy as np
import pytest

import rcfiber
from tests.helpers import A2, SQUAT, drive, rotate

STEEL = rcfiber.ThreePartSteel(378.6, 543, modulus=378.6 / 0.002069, hardening_strain=0.01892)
SLIP = rcfiber.FourLineSlip(STEEL, 19.1, 29, spacing=80)
_LAYERS = [{"depth": 40, "count": 2}, {"depth": 360, "count": 8}]
ONE_SIDED = A2.replace(
    {"bars.per_face": None, "bars.per_side": None, "bars.inset": None, "bars.layers": _LAYERS, "axial_load": 0}
)
WEAKER_ABOVE = A2.replace({"segments": [{"start": 300, "concrete": {"strength": 12}}]})


@pytest.mark.parametrize("height", [1150, 4000])
def test_the_materials_are_the_published_laws_whatever_the_height(ops, height):
    tags, strains = rcfiber.add_materials(A2.replace({"height": height})), np.geomspace(1e-5, 0.2, 400)
    assert -drive(ops, tags["cover"], -strains) == pytest.approx(rcfiber.Sargin(23.3).stress(strains), abs=0.01 * 23.3)
    assert drive(ops, tags["steel"], strains) == pytest.approx(STEEL.stress(strains), abs=0.01 * 543)
    assert drive(ops, tags["slip"], 100 * strains) == pytest.approx(SLIP.stress(100 * strains), abs=0.01 * 543)


def test_the_pull_out_spring_carries_the_moment_of_its_bars_at_their_slip(ops):
    """By hand, with the neutral axis 100 mm deep, the rows of bars slip by 2.6, 1.8, 1.0, 0.2 and -0.6 mm."""
    moment = rotate(ops, lambda: rcfiber.add_pull_out(A2, 1, 2), 156.8e3, np.linspace(0, 0.01, 50))[-1]
    forces = 286.5 * np.array([5, 2, 2, 2, 5]) * SLIP.stress([2.6, 1.8, 1.0, 0.2, -0.6])
    compression = forces.sum() + 156.8e3
    assert compression == pytest.approx(29.3 * 400 * 100 * (1 - 0.133 / 3), rel=0.3)
    assert moment == pytest.approx(forces @ [160, 80, 0, -80, -160] + compression * 155, rel=0.08)


@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_hinge_turns_by_its_sections_curvature_times_the_gauge_length(ops, dimensions):
    """Ishibashi's length is 303.14 mm, so the gauge length is 303.14 (1 - 303.14 / 2300) = 263.19 mm."""
    turns = np.r_[np.linspace(0, 0.02, 40), np.linspace(0.02, -0.02, 80)[1:]]
    of_the_hinge = rotate(ops, lambda: rcfiber.add_hinge(A2, 1, 2), 156.8e3, turns, dimensions)

    def of_unit_length():
        orientation = (*np.eye(3)[dimensions - 1].tolist(), -1.0, 0.0, 0.0)
        ops.element("zeroLengthSection", 1, 1, 2, rcfiber.add_section(A2), "-orient", *orientation)

    of_the_section = rotate(ops, of_unit_length, 156.8e3, turns / 263.19, dimensions)
    assert of_the_hinge == pytest.approx(of_the_section, abs=0.003 * of_the_hinge.max())
    assert 290e6 < of_the_hinge.max() < 360e6


@pytest.mark.parametrize(
    ("add", "pier", "cause"),
    [
        (rcfiber.add_materials, A2.replace({"bars.splice_length": 400}), "no lap splice"),
        (rcfiber.add_materials, A2.replace({"model.factors.slip": 2}), "model.factors is not used"),
        (rcfiber.add_materials, WEAKER_ABOVE, "base alone"),
        (rcfiber.add_section, SQUAT, "no shear spring"),
        (rcfiber.add_materials, SQUAT, "no shear spring"),
        (lambda pier: rcfiber.add_pull_out(pier, 1, 2), SQUAT, "no shear spring"),
        (lambda pier: rcfiber.add_hinge(pier, 1, 2), SQUAT, "no shear spring"),
        (lambda pier: rcfiber.add_pull_out(pier, 1, 2), A2.replace({"footing.rotation_stiffness": 1e5}), "footing's"),
    ],
)
def test_a_part_warns_of_what_it_leaves_out(ops, add, pier, cause):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    with pytest.warns(UserWarning, match=cause):
        add(pier)


def test_the_hinge_length_is_in_the_models_units():
    assert rcfiber.hinge_length(A2, units=("kip", "in")) == pytest.approx(303.14 / 25.4, rel=1e-4)
    assert rcfiber.hinge_length(A2.replace({"model.hinge_length": 250}), units=("kN", "m")) == pytest.approx(0.25)


@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_documented_axes_put_the_deep_bars_in_tension_under_a_positive_push(ops, dimensions):
    """Only the deep face has many bars, so the column is stiffer under a positive push than under a negative one."""
    plane, forces = dimensions == 2, []
    for push in (5.0, -5.0):
        ops.wipe()
        ops.model("basic", "-ndm", dimensions, "-ndf", 3 if plane else 6)
        ops.node(1, *[0.0] * dimensions)
        ops.node(2, *[0.0] * (dimensions - 1), 1150.0)
        ops.fix(1, *[1] * (3 if plane else 6))
        ops.geomTransf("Linear", 1, *([] if plane else [0.0, -1.0, 0.0]))
        ops.beamIntegration("Legendre", 1, rcfiber.add_section(ONE_SIDED), 3)
        ops.element("dispBeamColumn", 1, 1, 2, 1, 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, 1.0, *[0.0] * (2 if plane else 5))
        ops.test("NormDispIncr", 1e-7, 50)
        ops.integrator("DisplacementControl", 2, 1, push / 20)
        ops.analysis("Static", "-noWarnings")
        assert rcfiber.analyze(20) == 0
        forces.append(abs(ops.getTime()))
    assert forces[0] > 1.5 * forces[1]


def column_along(ops, axis, fixed=1):
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, at in ((1, np.zeros(3)), (2, np.zeros(3)), (3, 1150 * np.eye(3)[axis])):
        ops.node(node, *at.tolist())
    ops.fix(fixed, *[1] * 6)


@pytest.mark.parametrize("add", [rcfiber.add_hinge, rcfiber.add_pull_out])
@pytest.mark.parametrize(
    ("axis", "fixed", "up", "cause"),
    [(1, 1, None, "give `up`"), (2, 2, None, "swapped"), (1, 1, (0, 1, 0), None), (2, 1, None, None)],
)
def test_a_part_that_is_placed_wrongly_is_warned_of(ops, recwarn, add, axis, fixed, up, cause):
    column_along(ops, axis, fixed)
    add(A2, 1, 2, up=up)
    found = [str(one.message) for one in recwarn if "node" in str(one.message)]
    assert [cause in text for text in found] == ([True] if cause else [])


def test_forgotten_units_are_warned_of_until_the_model_is_wiped(ops, recwarn):
    column_along(ops, 2)
    rcfiber.add_material(STEEL, units=("kip", "in"))
    with pytest.warns(UserWarning, match="earlier one for the same model had units=.'kip', 'in'"):
        rcfiber.add_material(STEEL)
    ops.wipe()
    column_along(ops, 2)
    rcfiber.add_material(STEEL)
    assert not recwarn.list


def test_a_users_function_is_called_with_each_segments_own_values():
    seen = set()

    def concrete(strain, pier, confined):
        seen.add(pier.concrete.strength)
        return pier.concrete.strength * np.minimum(strain / 0.002, 1)

    assert rcfiber.simulate(WEAKER_ABOVE, [5, -5], laws=rcfiber.Laws(concrete=concrete)).completed
    assert seen == {12, 23.3}


def test_a_law_object_acts_as_the_function_with_its_values():
    cover, core = rcfiber.Popovics(23.3, ultimate_strain=0.005), rcfiber.Mander(23.3, 2)
    objects = rcfiber.Laws(concrete=(cover, core), steel=STEEL, slip=SLIP)
    functions = rcfiber.Laws(
        concrete=lambda strain, pier, confined: (core if confined else cover).stress(strain),
        steel=lambda strain, pier: STEEL.stress(strain),
        slip=lambda strain, pier: SLIP.slip(strain),
    )
    first, second = (rcfiber.simulate(A2, [20, -20, 40], laws=laws) for laws in (objects, functions))
    assert first.summary["warnings"] == second.summary["warnings"]
    assert first.history["force [kN]"].max() == pytest.approx(second.history["force [kN]"].max(), rel=0.01)


@pytest.mark.parametrize(
    ("pier", "laws", "cause"),
    [
        (WEAKER_ABOVE, {"concrete": rcfiber.Sargin(23.3)}, "23.3 MPa where the pier has 12 MPa"),
        (A2, {"concrete": rcfiber.Mander(23.3, 2)}, "gives the cover a strength of 34.8"),
        (A2, {"steel": rcfiber.ThreePartSteel(500, 600)}, "500 MPa where the pier has 378.6 MPa"),
    ],
)
def test_a_law_object_that_is_not_the_piers_material_is_warned_of(pier, laws, cause):
    assert cause in " ".join(rcfiber.simulate(pier, [5], laws=rcfiber.Laws(**laws)).summary["warnings"])


@pytest.mark.parametrize(
    "laws",
    [
        {"concrete": STEEL},
        {"steel": rcfiber.ThreePartSteel},
        {"slip": 1.5},
        {"concrete": (STEEL,)},
        {"hinge_length": 300},
    ],
)
def test_a_law_of_the_wrong_kind_is_refused(laws):
    with pytest.raises(rcfiber.InputError, match=f"^laws.{next(iter(laws))}: "):
        rcfiber.Laws(**laws)
