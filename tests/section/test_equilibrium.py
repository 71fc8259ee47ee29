import numpy as np
import pytest
from shapely import box

from rcfiber.analyses.section.section_study import SectionStudy
from rcfiber.formulas.cohn_ghosh import ductility
from rcfiber.laws.steel import bilinear
from rcfiber.pier.outline import Outline
from rcfiber.pier.resolve import resolve
from rcfiber.section import fibres
from rcfiber.section.equilibrium import PlaneSection
from rcfiber.section.regions import Region
from tests.helpers import A2, SHAPES

YIELD = np.array([0.002])


def beam(shape=None, tension=False, bond_factor=1.0):
    """300 wide, with 1500 mm² at 450, and linear concrete at a modular ratio of 10."""
    shape = shape or Outline(box(0, 0, 300, 500))
    concrete = Region(*shape.bands, lambda strain: 20e3 * strain)
    regions = (concrete, concrete.in_tension(20e3, 3)) if tension else (concrete,)
    return PlaneSection(
        regions,
        shape.centroid,
        np.array([450.0]),
        np.array([1500.0]),
        lambda e: bilinear(e, 400, 200e3),
        1.0,
        bond_factor,
    )


def test_a_cracked_elastic_beam():
    """150 x² = 15000 (450 - x)."""
    state = beam().at_bar_strain(YIELD, 0, 0.01)
    assert (state.neutral_axis[0], state.moment[0]) == pytest.approx((167.945, 600e3 * (450 - 167.945 / 3)), rel=1e-4)


def test_the_bond_factor_scales_the_steels_strain():
    """150 x² = 7500 (450 - x)."""
    state = beam(bond_factor=0.5).at_bar_strain(YIELD, 0, 0.01)
    assert (state.neutral_axis[0], state.curvature[0]) == pytest.approx((127.07, 0.004 / (450 - 127.07)), rel=1e-4)


def test_a_tee():
    """36000 (x - 30) + 150 x² = 15000 (450 - x)."""
    assert beam(Outline(box(300, 0, 600, 500) | box(0, 0, 900, 60))).at_bar_strain(YIELD, 0, 0.01).neutral_axis[
        0
    ] == pytest.approx(114.78, rel=1e-4)


def test_an_uncracked_beam_has_its_transformed_inertia():
    state, centroid = beam(tension=True).at_top_strain(np.array([5e-5]), 0), (150e3 * 250 + 15e3 * 450) / 165e3
    inertia = 300 * 500**3 / 12 + 150e3 * (centroid - 250) ** 2 + 15e3 * (450 - centroid) ** 2
    assert state.moment[0] / state.curvature[0] == pytest.approx(20e3 * inertia, rel=0.005)


def test_steel_that_never_yields_has_a_ductility_of_one():
    assert ductility(beam(), 0, YIELD[None], 0.0005).ratio.tolist() == [1]


def test_the_interaction_diagrams():
    plain = A2.replace({"ties": None, "axial_load": 0})
    loads, largest, at_code = SectionStudy(plain).interaction.values()
    steel = 16 * np.pi / 4 * 19.1**2
    assert loads[0] == pytest.approx(-543 * steel / 1e3, rel=1e-3)
    assert loads[-1] == pytest.approx((23.3 * 160e3 + 378.6 * steel) / 1e3, rel=0.01)
    assert largest[[0, -1]] == pytest.approx(0, abs=1e-6)
    assert (largest >= np.nan_to_num(at_code) - 1e-9).all()
    known = np.isfinite(at_code)
    # With 0.85 f'c and a strain of 0.0035, A2 carries 251.3 kN at 1.15 m. The paper does not print that load.
    assert np.interp(156.8, loads[known], at_code[known]) == pytest.approx(289, rel=0.04)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("load", [-300, 0, 2000])
def test_every_curve_starts_unbent_and_is_finite(shape, load):
    curvature, moment, _ = SectionStudy(SHAPES[shape].replace({"axial_load": load})).moment_curvature.values()
    assert curvature[0] == 0
    assert len(curvature) > 40
    assert (np.diff(curvature) > 0).all()
    assert np.isfinite(moment).all()


@pytest.mark.parametrize("shape", SHAPES)
def test_fibres_keep_the_area_and_its_moments(shape):
    p = resolve(SHAPES[shape])[0]
    core, cover = fibres.core_and_cover(p.section, 18)
    _, depths, areas = np.array(core + cover).T
    assert (areas.sum(), areas @ depths / areas.sum()) == pytest.approx(
        (p.section.outline.area, p.section.outline.centroid)
    )
    assert areas @ (depths - p.section.outline.centroid) ** 2 == pytest.approx(p.section.outline.inertias[0], rel=0.01)
    _, depths, areas = np.array(fibres.bars(p.section, 5)).T
    assert (areas.sum(), areas @ depths) == pytest.approx(
        (p.section.steel_area, p.section.cage.areas @ p.section.cage.depths)
    )
