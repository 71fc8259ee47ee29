"""Section analysis from Python."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from rcfiber.analyses.section.section_study import SectionStudy
from rcfiber.errors import InputError
from rcfiber.io.folder import save
from rcfiber.io.pier_table import entries_of, mistakes
from rcfiber.notebook import frame, on_new_axes
from rcfiber.pier.keys import flatten
from rcfiber.pier.pier import Pier
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


_TABULATED = ("idealised", "limits", "cohn_ghosh", "section")


class SectionResult:
    """One section, as `analyse_section` returns it. Curvatures are in 1/mm, moments in kN m and stiffness in kN m²."""

    def __init__(self, study: SectionStudy) -> None:
        self._study = study

    @property
    def summary(self) -> dict[str, Any]:
        """The content of `section.json`."""
        return self._study.summary

    @cached_property
    def moment_curvature(self) -> "DataFrame":
        """The columns of `moment_curvature.csv`."""
        return frame(self._study.moment_curvature)

    @cached_property
    def interaction(self) -> "DataFrame":
        """The columns of `interaction.csv`."""
        return frame(self._study.interaction)

    @cached_property
    def surface(self) -> "DataFrame":
        """The columns of `interaction_surface.csv`."""
        return frame(self._study.surface)

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the moment-curvature curve, with its limit states and its idealised lines.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" or "us".

        Returns:
            The axes.
        """
        from rcfiber.analyses.section import section_figures

        section_figures.idealised(ax := on_new_axes(ax), self._study, Display(units))
        return ax

    def save(self, out: str | Path, *, units: str = "si") -> None:
        """Write what `rcfiber section` writes.

        Args:
            out: The folder.
            units: Of the report and its figures: "si" or "us".

        Raises:
            InputError: If a file cannot be written, or is there already and is not rcfiber's.
        """
        from rcfiber.analyses.section.section_report import section_files

        save(out, section_files(self._study, Display(units)), replace_report=True)

    def __repr__(self) -> str:
        return f"<SectionResult of {self._study.pier.name!r}>"


@overload
def analyse_section(
    piers: Pier, *, tension: bool = ..., bond_factor: float = ..., angle: float = ...
) -> SectionResult: ...
@overload
def analyse_section(
    piers: "str | Path | DataFrame | Iterable[Pier]",
    *,
    tension: bool = ...,
    bond_factor: float = ...,
    angle: float = ...,
) -> "DataFrame": ...
def analyse_section(
    piers: "Pier | str | Path | DataFrame | Iterable[Pier]",
    *,
    tension: bool = False,
    bond_factor: float = 1.0,
    angle: float = 0.0,
) -> "SectionResult | DataFrame":
    """Analyse the section of one pier or of many, each under its axial load. It needs no OpenSees.

    Args:
        piers: One pier; or many, as a list, a table's file or a DataFrame with the same headers.
        tension: Whether the concrete carries tension until it cracks.
        bond_factor: Baker's factor on the strain of the tension bars, from 0.05 to 1.
        angle: Degrees from the depth's direction to that in which the section is bent.

    Returns:
        For one pier, a `SectionResult`. For many, a row for each, with the values of `section.json` under dotted
        headers such as `idealised.ductility`.

    Raises:
        InputError: With every mistake in the piers.
    """
    if isinstance(piers, Pier):
        return SectionResult(SectionStudy(piers, tension, bond_factor, angle))
    entries, rows = entries_of(piers, unique=False), []
    for entry in entries:
        try:
            summary = SectionStudy(entry.pier(), tension, bond_factor, angle).summary
        except InputError as error:
            raise InputError(mistakes(entries) or error.problems) from None
        values = flatten({part: summary[part] for part in _TABULATED})
        rows.append({"name": summary["name"], **values, "warnings": "; ".join(summary["warnings"])})
    return frame(rows)
