"""The results of a cyclic analysis, which tabulate, plot and save themselves."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.errors import refusal
from rcfiber.io.folder import save
from rcfiber.io.formats import Summary, numbers_csv, to_json
from rcfiber.notebook import frame, on_new_axes
from rcfiber.report.display import SI, Display
from rcfiber.response.tabulation import cycle_columns, envelope_columns

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


def _in_notebook(result: "Result | Comparison", formulas: bool) -> str:
    from rcfiber.report import html, style

    svg = style.render("plot", style.on_axes(result.plot))["plot.svg"]
    return html.page("cyclic/notebook.html", summary=result.summary, svg=svg, formulas=formulas, shown=SI)


def _envelope(simulation: Simulation) -> dict[str, Any]:
    return envelope_columns(simulation.response, simulation.model.p_delta / 1e3)


def save_results(simulation: Simulation, summary: Summary, out: str | Path, report: Display | None) -> None:
    """Write the files of `rcfiber run`."""
    files = {
        "history.csv": numbers_csv(simulation.history),
        "envelope.csv": numbers_csv(_envelope(simulation)),
        "cycles.csv": numbers_csv(cycle_columns(simulation.response)),
        "summary.json": to_json(summary),
    }
    if report:
        from rcfiber.analyses.cyclic.cyclic_report import pier_report

        files |= pier_report(simulation, summary, report)
    save(out, files, replace_report=True)


class Result:
    """One analysis, as `simulate` returns it."""

    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation

    @property
    def completed(self) -> bool:
        """Whether the analysis followed the whole protocol. If not, `summary["stopped"]` says where and why."""
        return self._simulation.stop is None

    @cached_property
    def history(self) -> "DataFrame":
        """The columns of `history.csv`."""
        return frame(self._simulation.history)

    @cached_property
    def envelope(self) -> "DataFrame":
        """The columns of `envelope.csv`."""
        return frame(_envelope(self._simulation))

    @cached_property
    def cycles(self) -> "DataFrame":
        """The columns of `cycles.csv`."""
        return frame(cycle_columns(self._simulation.response))

    @cached_property
    def summary(self) -> Summary:
        """The content of `summary.json`."""
        return summarise(self._simulation.case, self._simulation)

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the loops, over the test's if there is one.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" for mm and kN, or "us" for in and kip.

        Returns:
            The axes.
        """
        from rcfiber.analyses.cyclic import cyclic_figures

        cyclic_figures.loops(ax := on_new_axes(ax), self._simulation, Display(units))
        return ax

    def _repr_html_(self) -> str:
        return _in_notebook(self, formulas=False)

    def __repr__(self) -> str:
        return f"<Result of {self._simulation.case.pier.name!r}: {self._simulation.stop or 'completed'}>"


class Comparison:
    """The formulas beside a simulation and a test, as `compare` returns them.

    Attributes:
        summary: The content of `summary.json`.
    """

    def __init__(self, case: Case, simulation: Simulation | None, summary: Summary) -> None:
        self._case, self._simulation = case, simulation
        self.summary = summary

    @cached_property
    def table(self) -> "DataFrame":
        """A row for each quantity of each formula: predicted, simulated and measured, by the formula's definition."""
        return frame(self.summary["comparison"])

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the envelopes, with the predictions on them.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" for mm and kN, or "us" for in and kip.

        Returns:
            The axes.
        """
        from rcfiber.analyses.cyclic import cyclic_figures

        cyclic_figures.envelope(ax := on_new_axes(ax), self._simulation, self._case.test, self.summary, Display(units))
        return ax

    def save(self, out: str | Path, *, report: bool = True, units: str = "si") -> None:
        """Write what `rcfiber run` writes.

        Args:
            out: The folder.
            report: Whether to write `report.html` and the figures.
            units: Of those: "si" or "us".

        Raises:
            InputError: If there is no simulation, or a file cannot be written or is there already and is not rcfiber's.
        """
        if not self._simulation:
            raise refusal("result", "there is nothing to save without a simulation; pass one to compare")
        save_results(self._simulation, self.summary, out, Display(units) if report else None)

    def _repr_html_(self) -> str:
        return _in_notebook(self, formulas=True)

    def __repr__(self) -> str:
        return f"<Comparison for {self._case.pier.name!r}>"
