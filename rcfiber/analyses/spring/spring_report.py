"""The report and the figures of an equivalent spring."""

from functools import partial

from matplotlib.axes import Axes

from rcfiber.analyses.spring.spring_tables import spring_tables
from rcfiber.engines.spring_fitting import Fit
from rcfiber.io.formats import Summary
from rcfiber.report import style
from rcfiber.report.display import Display
from rcfiber.report.html import page
from rcfiber.report.hysteresis import label_axes, plot_curve


def beside_the_fibres(axes: Axes, fit: Fit, loading: str, shown: Display) -> None:
    fibres = fit.fibres[loading]
    plot_curve(axes, shown, fibres.displacement, fibres.force / 1e3, color=style.GREY, linewidth=1.5, label="Fibres")
    forces = fit.spring_forces[loading] / 1e3
    plot_curve(axes, shown, fibres.displacement, forces, color=style.BLUE, linewidth=0.8, label="Spring")
    label_axes(axes, shown)
    style.legend_above(axes)


def spring_report(fit: Fit, summary: Summary, shown: Display) -> dict[str, bytes]:
    figures = {
        name: style.on_axes(partial(beside_the_fibres, fit=fit, loading=name, shown=shown)) for name in fit.fibres
    }
    files = style.render_all(figures, shown.fork)
    tables = spring_tables(fit.spring, summary, shown)
    return files | {"report.html": page("spring/spring.html", summary=summary, tables=tables, files=files).encode()}
