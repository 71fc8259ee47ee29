"""The plastic hinge. Lengths in mm."""


def hinge_length(shear_span: float, depth: float) -> float:
    """Equivalent plastic hinge length. Ishibashi et al. (2002), Eq. 6."""
    return min(52 * shear_span**-0.6, 1.0) * depth


def hinge_displacement(curvature: float, length: float, shear_span: float) -> float:
    """Top displacement from a uniform curvature over the hinge. Ishibashi et al. (2002), Eq. 7."""
    return curvature * length * (shear_span - length / 2)
