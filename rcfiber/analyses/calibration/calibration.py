"""The calibration of one test or of several, and the content of `calibration.json`."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from rcfiber.analyses.calibration.search import Found, search
from rcfiber.analyses.calibration.trials import (
    HIGHEST,
    LOWEST,
    NAMES,
    FactorValues,
    Trial,
    Trials,
    rounded,
    with_factors,
)
from rcfiber.arrays import Array
from rcfiber.engines.cyclic.case import Case, prepare, record_of
from rcfiber.engines.cyclic.case_warnings import warnings_of
from rcfiber.errors import InputError, OpenSeesError, bad_argument, refusal
from rcfiber.io.formats import FORMAT, Summary, tidy
from rcfiber.io.pier_table import Entry, mistakes
from rcfiber.messages import Message, Topic, about_input, note, texts, warning
from rcfiber.model.idealise import idealise
from rcfiber.opensees import runtime
from rcfiber.parallel.pool import mapping
from rcfiber.parallel.workers import Settings, cores
from rcfiber.pier.pier import Pier
from rcfiber.response import scores
from rcfiber.version import __version__

WEIGHT_OF_ONE = 0.3  # in the mean of several tests' factors, as so many tests
WEIGHT_IF_NOT_FIXED = 0.2
SHRINKING = 1.0, 0.5, 0.25, 0.0  # the powers of the common factors that are tried, until they fit no worse than 1
NO_FIT = 0.2  # a force error from which the pier or its record is probably wrong
TRIAL_SECONDS = 120


def tested_case(pier: Pier) -> Case:
    """A pier with its record. Raises InputError if it cannot be calibrated."""
    if not (pier.test and pier.test.record):
        raise refusal("test.record", "is needed: the factors are fitted to a measured record of displacement and force")
    if pier.model.laws == "papers":
        raise refusal("model.laws", "the factors are on the default model, so the papers' laws cannot be calibrated")
    return prepare(pier, record_of(pier.test.record))


def tested_cases(entries: list[Entry]) -> tuple[list[Case], list[str]]:
    """The rows that have a record, and a warning of those that have none. Raises InputError with every mistake."""
    problems, cases = mistakes(entries), []
    with_a_record = [entry for entry in entries if entry.values.get("test.record")]
    for entry in with_a_record if not problems else []:
        try:
            cases.append(replace(tested_case(entry.pier()), warnings=tuple(about_input(entry.warnings))))
        except InputError as error:
            problems += error.at(entry.file, entry.row).problems
    if problems:
        raise InputError(problems)
    if not cases:
        raise refusal("test.record", "is needed in at least one row", entries[0].file if entries else "")
    others = [entry.values["name"] for entry in entries if not entry.values.get("test.record")]
    return cases, [f"these piers have no record, and are left out: {', '.join(others)}"] * bool(others)


@dataclass(frozen=True, eq=False)
class CalibratedTest:
    own: Found
    common: Trial  # with the factors of all the tests
    left_out: Trial | None  # with those of the others

    @property
    def case(self) -> Case:
        return self.own.trials.case


@dataclass(frozen=True, eq=False)
class Calibrated:
    name: str
    factors: FactorValues
    tests: list[CalibratedTest]
    seed: int
    warnings: list[str]

    @property
    def pier(self) -> Pier | None:
        """The one pier with its factors, and with the whole path of its record; None for several."""
        pier = self.tests[0].case.pier
        if len(self.tests) > 1 or not pier.test:
            return None
        return with_factors(pier, self.factors).replace({"test.record": str(Path(str(pier.test.record)).resolve())})


def common_factors(found: list[Found]) -> Array:
    """The geometric mean of the tests' factors and of 1. A factor that a record did not fix counts for less."""
    weights = np.array([[WEIGHT_IF_NOT_FIXED if name in one.not_fixed else 1 for name in NAMES] for one in found])
    logarithms = np.log([one.after.factors for one in found])
    return np.exp((weights * logarithms).sum(axis=0) / (weights.sum(axis=0) + WEIGHT_OF_ONE))


def _in_common(found: list[Found]) -> list[Trial]:
    """Each test with the common factors, which are drawn towards 1 if the tests disagree."""
    before = np.mean([one.before.force_error for one in found])
    for power in SHRINKING:
        trials = [one.trials.run([rounded(common_factors(found) ** power)])[0] for one in found]
        if np.mean([trial.force_error for trial in trials]) <= before:
            break
    return trials


def calibrate_cases(
    name: str, cases: list[Case], warnings: list[str], jobs: int | None, seed: int, stage_done: Callable[[str], object]
) -> Calibrated:
    """Fit each test on its own; then, for several, take their common factors. `stage_done` gets the test's name."""
    if not (isinstance(seed, int) and 0 <= seed < 2**32):
        raise bad_argument("seed", f"must be a whole number, zero or more, not {seed}")
    runtime.openseespy()
    with mapping(Settings(jobs).jobs or cores(), TRIAL_SECONDS) as on_workers:
        found = [search(Trials(case, on_workers), seed, partial(stage_done, case.pier.name)) for case in cases]
        if failed := [one.trials.case.pier.name for one in found if not one.after.force.any()]:
            raise OpenSeesError(f"no trial could follow the record of {', '.join(failed)}")
        if len(found) == 1:
            return Calibrated(
                name, found[0].after.factors, [CalibratedTest(found[0], found[0].after, None)], seed, warnings
            )
        tests = []
        for one, common in zip(found, _in_common(found), strict=True):
            of_the_others = rounded(common_factors([other for other in found if other is not one]))
            tests.append(CalibratedTest(one, common, one.trials.run([of_the_others])[0]))
    return Calibrated(name, tests[0].common.factors, tests, seed, warnings)


def _named(factors: FactorValues) -> dict[str, float]:
    return dict(zip(NAMES, factors, strict=True))


def _of_a_test(test: CalibratedTest) -> dict[str, Any]:
    own = test.own
    trials = {"before": own.before, "after": own.after, "common": test.common, "left_out": test.left_out}
    return {
        "name": test.case.pier.name,
        "factors": _named(own.after.factors),
        "not_fixed": own.not_fixed,
        **{key: trial and asdict(own.trials.scores(trial)) for key, trial in trials.items()},
        "read": test.case.readings["test"].summary(),
    }


def calibration_summary(calibrated: Calibrated) -> Summary:
    tests = [tidy(_of_a_test(test)) for test in calibrated.tests]
    not_fixed = [name for name in NAMES if all(name in test["not_fixed"] for test in tests)]
    keys = {"before": "before", "after": "common", "own": "after", "left_out": "left_out"}
    if len(tests) == 1:
        scored = {key: tests[0][key] for key in ("before", "after")}
    else:
        scored = {key: scores.summarise([test[of_a_test] for test in tests]) for key, of_a_test in keys.items()}
    warnings = [
        *_of_the_fit(calibrated, not_fixed, scored),
        *about_input(calibrated.warnings),
        *_of_the_tests(calibrated),
    ]
    return tidy(
        {
            "format": FORMAT,
            "name": calibrated.name,
            "warnings": texts(warnings),
            "factors": _named(calibrated.factors),
            "not_fixed": not_fixed,
            **scored,
            "tests": tests,
            "seed": calibrated.seed,
            "versions": {"rcfiber": __version__},
        }
    )


def _of_the_fit(calibrated: Calibrated, not_fixed: list[str], scored: dict[str, Any]) -> Iterator[Message]:
    if not_fixed:
        text = "the record could not fix these factors within 15%: {factors}"
        yield warning(Topic.INCOMPLETE, text, factors=", ".join(not_fixed))
    if all(np.isinf(test.own.trials.record.capacity) for test in calibrated.tests):
        text = "no test lost a fifth of its strength, so the factors say little of the displacement capacity"
        yield warning(Topic.INCOMPLETE, text)
    ends = zip(NAMES, calibrated.factors, LOWEST, HIGHEST, strict=True)
    if at_an_end := [name for name, factor, low, high in ends if not 1.02 * low < factor < high / 1.02]:
        text = "these factors are at an end of their range, so check the pier and its record: {factors}"
        yield warning(Topic.INPUT, text, factors=", ".join(at_an_end))
    if scored["after"]["force_error"] > NO_FIT:
        text = "the model still fits poorly; check the record's units, and whether its force is effective or lateral"
        yield warning(Topic.INPUT, text)
    if len(calibrated.tests) == 1:
        yield note(Topic.METHOD, "the score after is on the record that was fitted; expect less gain on another pier")
    elif scored["left_out"]["force_error"] >= scored["before"]["force_error"]:
        text = "factors from the other tests fit a test no better than none, so they do not carry over to another pier"
        yield warning(Topic.INCOMPLETE, text)


def _of_the_tests(calibrated: Calibrated) -> Iterator[Message]:
    for case in (test.case for test in calibrated.tests):
        model = idealise(case.loaded.replace({"model.factors": None}), load_path=case.load_path)
        whose = case.pier.name if len(calibrated.tests) > 1 else ""
        yield from (message.about(whose) for message in warnings_of(case, model))
