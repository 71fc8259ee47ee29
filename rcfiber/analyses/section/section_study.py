"""A pier's section on its own: its curve, its limit states, and its curvature ductility by three definitions."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import bad_argument
from rcfiber.formulas import cohn_ghosh
from rcfiber.io.formats import FORMAT, tidy
from rcfiber.laws import concrete, confinement
from rcfiber.laws.steel import usable_strain
from rcfiber.messages import Message, Topic, texts, warning
from rcfiber.model.body import gross_rigidity
from rcfiber.model.law_options import Laws, with_papers
from rcfiber.model.load_path import IN_THE_PLANE, frame_of
from rcfiber.model.materials import Materials, hinge_materials
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.user_laws import UserLaws
from rcfiber.pier.outline import turning
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import resolve
from rcfiber.pier.unused import not_used, unused_in_a_section
from rcfiber.section import curves, limit_states
from rcfiber.section.equilibrium import PlaneSection, State
from rcfiber.version import __version__

LARGEST_TOP_STRAIN = 0.06
TO_KN_M = 1e-6
SURFACE_ANGLES = range(0, 360, 15)


@dataclass(frozen=True, eq=False)
class SectionStudy:
    """The analysis of one section. Each part is worked out when it is first asked for."""

    pier: Pier
    tension: bool = False
    bond_factor: float = 1.0
    angle: float = 0.0  # degrees from the depth's direction to that of the curvature

    def __post_init__(self) -> None:
        if not 0.05 <= self.bond_factor <= 1:
            raise bad_argument("bond_factor", f"must be from 0.05 to 1, not {self.bond_factor}")
        if not -360 <= self.angle <= 360:
            raise bad_argument("angle", f"must be from -360 to 360 degrees, not {self.angle}")

    @cached_property
    def _resolved(self) -> tuple[Properties, dict[str, Any]]:
        return resolve(self.pier)

    @property
    def _unturned(self) -> Properties:
        """The ties confine alike whichever way it bends, so the laws come from this."""
        return self._resolved[0]

    @cached_property
    def properties(self) -> Properties:
        return self._unturned.turned(self.angle) if self.angle else self._unturned

    @cached_property
    def _materials(self) -> Materials:
        return hinge_materials(
            self._unturned.section, ModelSettings.of(with_papers(self.pier).model), UserLaws(Laws(), self.pier)
        )

    @cached_property
    def _section(self) -> tuple[PlaneSection, curves.Ending]:
        return analysed(self.properties, self._materials, tension=self.tension, bond_factor=self.bond_factor)

    @cached_property
    def _strains(self) -> limit_states.Strains:
        p, materials = self._unturned, self._materials
        tie_stress = p.section.transverse.volumetric_stress if self.pier.model.confinement else 0.0
        return limit_states.Strains(
            spalling=materials.cover.table.half_strain,
            core=confinement.ultimate_strain(tie_stress, float(materials.core.table.stresses.max())),
            bar_yield=p.section.steel.yield_strain,
            bar=min(p.section.steel.ultimate_strain, usable_strain(p.section.bar_diameter)),
        )

    @cached_property
    def _long_curve(self) -> State:
        """The moment-curvature curve, far enough to pass the core's ultimate strain, which lies under the cover."""
        top = min(4 * self._strains.core, 2 * LARGEST_TOP_STRAIN)
        return curves.moment_curvature(
            self._section[0], self.properties.axial_load, curves.Ending(top, np.inf), points=200
        )

    @cached_property
    def limit_points(self) -> dict[str, limit_states.Point | None]:
        depths = self.properties.section.core.top, self.properties.section.effective_depth
        return {
            "cracking": self._cracking(),
            **limit_states.limit_points(self._long_curve, self._strains, *depths, self.bond_factor),
        }

    def _cracking(self) -> limit_states.Point | None:
        """The cracking point of the uncracked section with its bars, whether or not the curve counts the concrete's
        tension.
        """
        p, rigidity = self.properties, gross_rigidity(self.properties.section)
        axial_rigidity = (
            p.section.concrete_modulus * (p.section.outline.area - p.section.steel_area)
            + p.section.steel.modulus * p.section.steel_area
        )
        strain = (
            concrete.tensile_strength(p.section.concrete_strength) / p.section.concrete_modulus
            + p.axial_load / axial_rigidity
        )
        curvature = strain / (p.section.depth - p.section.outline.centroid)
        return limit_states.Point(curvature, rigidity * curvature) if curvature > 0 else None

    @cached_property
    def idealised(self) -> limit_states.Idealised | None:
        return limit_states.idealise(self._long_curve, self.limit_points)

    @cached_property
    def moment_curvature(self) -> dict[str, Array]:
        section, end = self._section
        curve = curves.moment_curvature(section, self.properties.axial_load, end)
        if not (self.angle or self._lopsided):
            return curve_columns(curve)
        across = curves.weighted_across(self.properties, section).forces(curve.top_strain, curve.curvature)
        return curve_columns(curve) | {"moment_across [kN m]": across * TO_KN_M}

    @cached_property
    def _lopsided(self) -> bool:
        return frame_of(self.pier, self._unturned, IN_THE_PLANE).two_directions

    @cached_property
    def surface(self) -> dict[str, Array]:
        """The largest moments, about the section's own axes, for curvatures all round and several axial loads."""
        inner_loads = 1e3 * self.interaction["axial_load [kN]"][2:-1:4]
        loads, parts = np.union1d(inner_loads, self.properties.axial_load), []
        for angle in SURFACE_ANGLES:
            turned = self._unturned.turned(angle)
            section, end = analysed(turned, self._materials, tension=self.tension, bond_factor=self.bond_factor)
            states = curves.strongest(section, end, loads)
            across = curves.weighted_across(turned, section).forces(states.top_strain, states.curvature)
            on_the_axes = TO_KN_M * turning(-angle) @ np.array([across, states.moment])
            parts.append([loads / 1e3, np.full(len(loads), angle), *on_the_axes[::-1]])
        table = np.array(parts).transpose(1, 2, 0).reshape(4, -1)
        names = "axial_load [kN]", "angle [degree]", "moment [kN m]", "moment_across [kN m]"
        return dict(zip(names, table[:, np.isfinite(table).all(axis=0)], strict=True))

    @cached_property
    def to_the_ultimate(self) -> dict[str, Array]:
        """The curve that the idealised lines stand for."""
        within = self._long_curve.curvature <= 1.1 * (self.idealised.ultimate_curvature if self.idealised else np.inf)
        return {name: values[within] for name, values in curve_columns(self._long_curve).items()}

    @cached_property
    def interaction(self) -> dict[str, Array]:
        loads, largest, at_code = curves.interaction(*self._section)
        moments = {"moment [kN m]": largest * TO_KN_M, "moment_at_0.003 [kN m]": at_code * TO_KN_M}
        return {"axial_load [kN]": loads / 1e3} | moments

    @cached_property
    def summary(self) -> dict[str, Any]:
        points = {
            name: point and {"curvature": point.curvature, "moment": point.moment * TO_KN_M}
            for name, point in self.limit_points.items()
        }
        return tidy(
            {
                "format": FORMAT,
                "name": self.pier.name,
                "angle": self.angle,
                "warnings": texts(self._warnings()),
                "idealised": self._idealised(),
                "limits": points,
                "ultimate_strains": {"core": self._strains.core, "bars": self._strains.bar},
                "cohn_ghosh": self._cohn_ghosh(),
                "section": self._at_the_peak(),
                "defaults": self._resolved[1],
                "versions": {"rcfiber": __version__},
            }
        )

    def _warnings(self) -> list[Message]:
        found = unused_in_a_section(self.pier)
        if self.pier.protocol.angle not in (0, self.angle):
            found.append(not_used("protocol.angle", "give the section's own with `angle`"))
        if lines := self.idealised:
            curve = self._long_curve
            left = float(np.interp(lines.ultimate_curvature, curve.curvature, curve.moment) / curve.moment.max())
            if left < 0.8:
                text = (
                    "only {left:.0%} of the largest moment is left at the ultimate curvature, so two lines flatter it"
                )
                found.append(warning(Topic.METHOD, text, left=left))
        return found

    def _idealised(self) -> dict[str, Any]:
        names = "yield_curvature", "plastic_moment", "ultimate_curvature", "ductility", "effective_stiffness", "limit"
        if not (lines := self.idealised):
            return dict.fromkeys(names)
        scaled = {
            "plastic_moment": lines.plastic_moment * TO_KN_M,
            "effective_stiffness": lines.effective_stiffness / 1e9,
        }
        return {name: getattr(lines, name) for name in names} | scaled

    def _cohn_ghosh(self) -> dict[str, Any]:
        law = cohn_ghosh.concrete_of(self._unturned.section)
        found = cohn_ghosh.of_a_pier(self.properties, law, self.tension, self.bond_factor)
        return _curvatures(found) | {"ductility": float(found.ratio[0]), **vars(law)}

    def _at_the_peak(self) -> dict[str, float]:
        yield_strain, top_limit = (
            np.array([[self.properties.section.steel.yield_strain]]),
            self.moment_curvature["top_strain"][-1],
        )
        found = cohn_ghosh.ductility(self._section[0], self.properties.axial_load, yield_strain, top_limit)
        return _curvatures(found) | {"curvature_ductility": float(found.ratio[0])}


def _curvatures(found: cohn_ghosh.Ductility) -> dict[str, float]:
    return {
        "yield_curvature": float(found.yield_curvature[0]),
        "ultimate_curvature": float(found.ultimate_curvature[0]),
        "largest_moment": float(found.largest_moment[0]) * TO_KN_M,
    }


def analysed(p: Properties, materials: Materials, **options: Any) -> tuple[PlaneSection, curves.Ending]:
    """The section, and where its curves end: the core has lost half its strength, or the bars reach theirs."""
    section = curves.confined_section(
        p.section, materials.cover.table, materials.core.table, materials.steel, **options
    )
    return section, curves.Ending(
        min(materials.core.table.half_strain, LARGEST_TOP_STRAIN), p.section.steel.ultimate_strain
    )


def curve_columns(curve: State) -> dict[str, Array]:
    return {
        "curvature [1/mm]": curve.curvature,
        "moment [kN m]": curve.moment * TO_KN_M,
        "top_strain": curve.top_strain,
    }
