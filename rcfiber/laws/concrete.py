"""The equations of plain concrete. Compression is positive."""

import numpy as np

from rcfiber.arrays import Array, FloatOrArray


def modulus(strength: float) -> float:
    """Young's modulus. ACI 363, which holds for high strengths too. Manual, Eq. 4."""
    return 3320 * strength**0.5 + 6900


def tensile_strength(strength: float) -> float:
    """Direct tensile strength. JSCE. Manual, Eq. 5."""
    return 0.23 * strength ** (2 / 3)


def peak_strain(strength: float, modulus: float) -> float:
    """Strain at the strength of plain concrete. Collins and Mitchell's fit, held to at least 0.002. Manual, Eq. 6."""
    n = 0.8 + max(strength, 20) / 17
    return max(strength / modulus * n / (n - 1), 0.002)


def sargin(
    strain: Array, peak: FloatOrArray, peak_strain: FloatOrArray, modulus: FloatOrArray, d: FloatOrArray
) -> Array:
    """Sargin's stress, with `peak` = k3 f'c. Cohn and Ghosh (1972), Eq. 1.

    It is zero in tension, and past x = A / (1 - D) where the equation turns negative. It needs D > 1 - A/2.
    """
    a = modulus * peak_strain / peak
    x = np.maximum(strain / peak_strain, 0)
    return peak * x * np.maximum(a + (d - 1) * x, 0) / np.maximum(1 + x * (a - 2 + d * x), 1e-12)


def sargin_softening(stiffness_ratio: float, half_ratio: float) -> float:
    """The D with which Sargin's curve has half its strength at `half_ratio` times the peak strain.

    `stiffness_ratio` is his A. The result is kept just above the least D that the equation allows.
    """
    through_the_point = (1 + 2 * half_ratio**2 - (stiffness_ratio + 2) * half_ratio) / half_ratio**2
    return max(through_the_point, 1 - stiffness_ratio / 2 + 0.02)


def half_strength_strain(peak_strain: float) -> float:
    """The strain at which plain concrete has lost half its strength. Légeron and Paultre (2003). Manual, Eq. 8."""
    return max(0.004, 1.5 * peak_strain)


def popovics(strain: Array, strength: float, peak_strain: float, modulus: float) -> Array:
    """Popovics' stress, which is zero in tension. Manual, Eq. 7."""
    r = modulus / (modulus - strength / peak_strain)
    x = np.maximum(strain, 0) / peak_strain
    with np.errstate(over="ignore"):
        return strength * x * r / (r - 1 + x**r)


def plastic_strain(strain: Array, peak_strain: float) -> Array:
    """The strain that is left after unloading from a strain. Karsan and Jirsa (1969)."""
    x = strain / peak_strain
    return peak_strain * np.where(x < 2, 0.145 * x**2 + 0.13 * x, 0.707 * (x - 2) + 0.84)


def parabola_rectangle(strain: Array, strength: float) -> Array:
    """The design curve of the Japanese standards: a parabola to 0.85 f'c at 0.002, then flat."""
    x = np.clip(strain / 0.002, 0, 1)
    return 0.85 * strength * x * (2 - x)
