"""A pier's equivalent spring from Python."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcfiber.analyses.spring.spring_summary import BACKBONE_HEADERS, backbone_rows, spring_summary
from rcfiber.engines.spring_fitting import Fit, fit_spring
from rcfiber.engines.tested_piers import scope_warnings
from rcfiber.io.folder import save
from rcfiber.io.formats import Summary, rows_csv, to_json
from rcfiber.model.idealise import idealise
from rcfiber.model.law_options import Laws
from rcfiber.model.load_path import LoadPath
from rcfiber.notebook import frame, on_new_axes
from rcfiber.pier.pier import Pier, require_pier
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class EquivalentSpring:
    """One OpenSees spring that stands for a pier, as `equivalent_spring` returns it.

    Attributes:
        summary: The content of `spring.json`, with the OpenSees `command`.
    """

    def __init__(self, fit: Fit, summary: Summary) -> None:
        self._fit = fit
        self.summary: dict[str, Any] = summary

    @cached_property
    def backbone(self) -> "DataFrame":
        """The columns of `backbone.csv`."""
        return frame(backbone_rows(self._fit.spring, self.summary["height"]))

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the spring's loops over those of the fibres.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" or "us".

        Returns:
            The axes.
        """
        from rcfiber.analyses.spring.spring_report import beside_the_fibres

        beside_the_fibres(ax := on_new_axes(ax), self._fit, "cycles", Display(units))
        return ax

    def save(self, out: str | Path, *, report: bool = True, units: str = "si") -> None:
        """Write what `rcfiber spring` writes.

        Args:
            out: The folder.
            report: Whether to write `report.html` and the figures.
            units: Of those: "si" or "us".

        Raises:
            InputError: If a file cannot be written, or is there already and is not rcfiber's.
        """
        save_spring(self._fit, self.summary, out, Display(units) if report else None)

    def __repr__(self) -> str:
        return f"<EquivalentSpring of {self.summary['name']!r}>"


def save_spring(fit: Fit, summary: Summary, out: str | Path, report: Display | None) -> None:
    backbone = rows_csv(BACKBONE_HEADERS, backbone_rows(fit.spring, summary["height"]))
    files = {"backbone.csv": backbone, "spring.json": to_json(summary)}
    if report:
        from rcfiber.analyses.spring.spring_report import spring_report

        files |= spring_report(fit, summary, report)
    save(out, files, replace_report=True)


def fitted(pier: Pier, laws: Laws | None) -> tuple[Fit, Summary]:
    model = idealise(require_pier(pier), laws, load_path=LoadPath(pier.protocol.angle))
    fit = fit_spring(model)
    return fit, spring_summary(pier.name, model, fit, scope_warnings(pier, model))


def equivalent_spring(pier: Pier, *, laws: Laws | None = None) -> EquivalentSpring:
    """Fit one native OpenSees spring to the fibre model's cycles and push. P-delta is kept apart from it.

    Args:
        pier: The pier. Of its protocol, only `angle` is used.
        laws: Material laws of your own, for the fibres.

    Returns:
        The spring, with its backbone, its OpenSees command and its error against the fibres.

    Raises:
        InputError: For a push that does not lie in a plane of the section.
        OpenSeesError: If OpenSees cannot be imported, or the fibre model cannot be cycled.
    """
    return EquivalentSpring(*fitted(pier, laws))
