"""What a study gives: checks against tolerances, tables and figures."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

DATA = Path(__file__).with_name("data")


@dataclass(frozen=True)
class Check:
    """Without limits it is only reported."""

    name: str
    value: float
    low: float = -np.inf
    high: float = np.inf

    @property
    def limited(self) -> bool:
        return bool(np.isfinite([self.low, self.high]).any())

    @property
    def passed(self) -> bool:
        return not self.limited or bool(self.low <= self.value <= self.high)

    def __str__(self) -> str:
        verdict = f"  [{self.low:g}, {self.high:g}] {'ok' if self.passed else 'FAILED'}" if self.limited else ""
        return f"{self.name:<72}{self.value:8.3f}{verdict}"


@dataclass
class Findings:
    checks: list[Check] = field(default_factory=list)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)


def cov(ratios: pd.Series) -> float:
    return float(ratios.std() / ratios.mean())
