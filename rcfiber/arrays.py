"""Names for the NumPy types that the package passes around."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
FloatOrArray = float | Array
Curve = Callable[[Array], Array]
