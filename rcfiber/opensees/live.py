"""The model that the user has open in this process."""

import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from numbers import Integral
from typing import TypeVar

import numpy as np

from rcfiber import units
from rcfiber.arrays import Array
from rcfiber.errors import OpenSeesError, bad_argument, refusal
from rcfiber.opensees import runtime
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.pier_axes import Axes

T = TypeVar("T")
Units = tuple[str, str]  # of force and of length

# OpenSees cannot list the tags of materials or sections, so ours lie far above those that people choose.
FIRST_TAG, BLOCK = 1_500_000_000, 1_000
MARKER = 2_147_483_000
_blocks = count()
_marked_units: list[Units] = []  # those of the model that was marked last


def scales_of(unit_names: Units, argument: str = "units") -> tuple[float, float]:
    """The model's units for a N and for a mm."""
    try:
        if isinstance(unit_names, str):
            raise ValueError("give two texts, and not one")
        force, length = unit_names
        if not (force and length):
            raise ValueError("needs both")
        return 1e-3 / units.factor(force, "kN"), 1 / units.factor(length, "mm")
    except (ValueError, TypeError, AttributeError) as error:
        raise bad_argument(argument, f'must be a force and a length, such as ("kN", "m"): {error}') from None


def build(unit_names: Units, make: Callable[[Builder], T], needs_model: bool = True) -> T:
    """Make commands with free tags, and run them. Nothing is run if `make` raises."""
    ops, dimensions = runtime.openseespy(), dimensions_of_model(needs_model)
    scales = scales_of(unit_names)
    taken = {tag // BLOCK for tag in (*ops.getNodeTags(), *ops.getEleTags())} if dimensions else set()
    block = next(block for number in _blocks if (block := FIRST_TAG // BLOCK + number) not in taken)
    b = Builder(*scales, dimensions or 2, block * BLOCK)
    made = make(b)
    try:
        runtime.execute(b.commands)
    except OpenSeesError as error:
        raise OpenSeesError(f"{error}. Tags from {FIRST_TAG} up must be free.") from None
    runtime.forget_the_latest_element()
    if (earlier := _first_units(unit_names)) and not np.allclose(scales_of(earlier), scales):
        text = "this call has units={}, but an earlier one for the same model had units={}; give every call its units"
        warnings.warn(text.format(tuple(unit_names), earlier), stacklevel=3)
    return made


def _first_units(unit_names: Units) -> Units | None:
    """The units of the first call for the open model. If there was none, these units are remembered.

    An unused transformation marks the model, because it can be listed and `ops.wipe()` deletes it.
    """
    ops = runtime.openseespy()
    if (ops.getNDM()[0], ops.getNDF()[0]) not in ((2, 3), (3, 6)):
        return None
    if MARKER in ops.getCrdTransfTags():
        return _marked_units[0] if _marked_units else None
    _marked_units[:] = [(unit_names[0], unit_names[1])]
    ops.geomTransf("Linear", MARKER, *([0.0, 0.0, 1.0] if ops.getNDM()[0] == 3 else []))
    return None


def dimensions_of_model(needed: bool = True) -> int:
    ops = runtime.openseespy()
    dimensions = ops.getNDM()[0]
    if needed and dimensions not in (2, 3):
        raise refusal("model", 'OpenSees has no 2D or 3D model open; call ops.model("basic", ...) first')
    return dimensions


def position(name: str, node: int) -> Array:
    """A node's coordinates in three dimensions."""
    ops, dimensions = runtime.openseespy(), dimensions_of_model()
    if not isinstance(node, Integral) or node not in ops.getNodeTags():
        raise refusal(name, f"the model has no node {node}")
    freedoms = 3 * (dimensions - 1)
    if len(ops.nodeDisp(int(node))) != freedoms or ops.getNDF()[0] != freedoms:
        raise refusal(name, f"a pier needs {freedoms} degrees of freedom a node: use -ndf {freedoms}")
    if any(ops.nodeDisp(int(node))):
        raise refusal(name, f"node {node} has moved already; add the pier before the first analysis")
    return in_space(ops.nodeCoord(int(node)))


def in_space(vector: Sequence[float]) -> Array:
    return np.r_[np.asarray(vector, dtype=float), 0.0][:3]


def _direction(name: str, vector: Sequence[float] | Array) -> Array:
    with suppress(TypeError, ValueError):
        if len(vector) in (2, 3) and 0 < (size := np.linalg.norm(in_space(list(vector)))) < np.inf:
            return in_space(list(vector)) / size
    raise refusal(name, f"must be a vector that is not zero, such as (0, 1, 0), and not {str(vector)[:40]!r}")


def axes(up: Sequence[float] | Array, push: Sequence[float] | None) -> Axes:
    """The pier's axes in the user's model.

    By default a positive push is `up` turned clockwise in 2D; in 3D it is along X, or along Y for a pier along X.
    """
    along, given = _direction("up", up), None if push is None else _direction("push", push)
    if dimensions_of_model() == 2:
        if given is not None:
            raise refusal("push", "is for 3D models: in 2D the plane of loading is the model's")
        return Axes(along, np.array([along[1], -along[0], 0.0]))
    given = np.eye(3)[int(abs(along[0]) > 0.9)] if given is None else given
    across = given - (given @ along) * along
    if np.linalg.norm(across) < 1e-6:
        raise refusal("push", "must not be along the pier")
    return Axes(along, across / np.linalg.norm(across))
