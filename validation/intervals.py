"""The regressions behind `simulation.interval`, from the errors on series that were left out of the model's fit."""

from dataclasses import fields, replace

import numpy as np
import pandas as pd
from scipy import optimize, special

from rcfiber.engines.cyclic.intervals import COVERAGE, Regression, Traits
from validation.specimens import QUANTITIES

FREEDOM = 3  # of Student's distribution, whose long tails keep a few wild tests from setting the slopes
PULL = np.array([32, 2])  # towards no slope, on the centre's and on the scale's, each for one deviation of its trait
SERIES_WEIGHT = 0.6  # a series weighs as its size to this power
TAIL = (1 - COVERAGE) / 2


def errors_of(rows: pd.DataFrame, quantity: str) -> pd.DataFrame:
    """The logarithm of measured over simulated, for each test that says anything of it.

    A side that never reached an ultimate state counts as its largest displacement, and censors the ratio.
    """
    measured, simulated = rows[f"measured {quantity}"], rows[quantity]
    found = rows.assign(at_least=measured.isna(), at_most=simulated.isna())
    if quantity not in ("peak_force", "yield_displacement"):
        measured = measured.fillna(rows["measured largest_displacement"])
        simulated = simulated.fillna(rows.largest_displacement)
    traits = [Traits(*values) for values in rows[[f"trait {field.name}" for field in fields(Traits)]].to_numpy()]
    found = found.assign(value=simulated, error=np.log(measured / simulated), traits=traits)
    return found[found.error.notna() & ~(found.at_least & found.at_most)]


def _likeliest(errors: pd.DataFrame, quantity: str) -> Regression:
    """The regression by maximum likelihood, with its ends one scale from its centre."""
    of_the_centre = np.array(
        [one.of_the_centre(quantity, value) for one, value in zip(errors.traits, errors.value, strict=True)]
    )
    of_the_scale = np.array([one.of_the_scale() for one in errors.traits])
    weights = (errors.groupby("series").error.transform("size") ** (SERIES_WEIGHT - 1)).to_numpy()
    logs, at_least, at_most = (errors[name].to_numpy() for name in ("error", "at_least", "at_most"))
    count = of_the_centre.shape[1]

    def cost(slopes: np.ndarray) -> float:
        log_scales = of_the_scale @ slopes[count:]
        scaled = (logs - of_the_centre @ slopes[:count]) / np.exp(log_scales)
        likelihoods = -(FREEDOM + 1) / 2 * np.log1p(scaled**2 / FREEDOM) - log_scales
        likelihoods[at_least] = np.log(special.stdtr(FREEDOM, -scaled[at_least]))
        likelihoods[at_most] = np.log(special.stdtr(FREEDOM, scaled[at_most]))
        sizes = [(slopes[:count] * of_the_centre.std(axis=0)) ** 2, (slopes[count:] * of_the_scale.std(axis=0)) ** 2]
        return PULL @ [size.sum() for size in sizes] - weights @ likelihoods / weights.mean()

    first = np.r_[np.zeros(count), -1.6, np.zeros(of_the_scale.shape[1] - 1)]
    slopes = optimize.minimize(cost, first).x.round(3).tolist()
    return Regression(tuple(slopes[:count]), tuple(slopes[count:]), (-1, 1))


def _log_ends(regression: Regression, errors: pd.DataFrame, quantity: str) -> np.ndarray:
    pairs = zip(errors.value, errors.traits, strict=True)
    return np.log([regression.factors(quantity, value, traits) for value, traits in pairs]).T


def regression_of(errors: pd.DataFrame, quantity: str) -> Regression:
    """The regression, with ends that leave 5% of the tests on either side."""
    likeliest = _likeliest(errors, quantity)
    low, high = _log_ends(likeliest, errors, quantity)
    scaled = (2 * errors.error - low - high) / (high - low)
    lowest = np.quantile(np.where(errors.at_least, scaled.max(), scaled), TAIL)
    highest = np.quantile(np.where(errors.at_most, scaled.min(), scaled), 1 - TAIL)
    return replace(likeliest, ends=(round(float(lowest), 2), round(float(highest), 2)))


def judged(rows: pd.DataFrame, quantity: str, like: str) -> pd.DataFrame:
    """Whether each test agrees with the interval that the other series give, and that interval's high over low."""
    errors, fitted_to, found = errors_of(rows, quantity), errors_of(rows, like), []
    for series, own in errors.groupby("series"):
        low, high = _log_ends(regression_of(fitted_to[fitted_to.series != series], like), own, like)
        inside = (own.at_least | (own.error >= low)) & (own.at_most | (own.error <= high))
        found.append(own.assign(inside=inside, width=np.where(own.at_most, np.nan, np.exp(high - low))))
    return pd.concat(found)


def report(rows: pd.DataFrame) -> str:
    tests = rows[rows.kind != "ishibashi"]
    each = {quantity: judged(tests, quantity, quantity) for quantity in QUANTITIES}
    ultimate = each["ultimate_displacement"]
    groups = each | {
        "  ordinary": ultimate[ultimate.ordinary],
        "  brittle": ultimate[ultimate.label != "flexure"],
        "  heavily loaded": ultimate[ultimate["trait axial_ratio"] >= 0.3],
        "  walls": ultimate[ultimate.table.str.startswith("walls")],
        "capacity": judged(tests[tests.kind == "loops"], "displacement capacity", "ultimate_displacement"),
    }
    summary = {name: (len(own), own.inside.mean(), own.width.median()) for name, own in groups.items()}
    table = pd.DataFrame(summary, index=["tests", "cover", "width"]).T
    regressions = {quantity: regression_of(errors_of(tests, quantity), quantity) for quantity in QUANTITIES}
    in_shear = np.exp(errors_of(tests[tests.failure == "shear"], "peak_force").error)
    return f"{table.round(3).to_string()}\nERRORS = {regressions}\nLEAST_SHEAR_STRENGTH = {in_shear.quantile(TAIL):.2f}"
