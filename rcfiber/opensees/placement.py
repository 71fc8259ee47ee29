"""Signs that a zero-length part was put into the user's model the wrong way."""

from collections.abc import Iterator

import numpy as np

from rcfiber.arrays import Array
from rcfiber.messages import Message, Topic, warning
from rcfiber.opensees import live, runtime

ALONG = 0.98  # the least cosine between the column's axis and the direction to one of its nodes


def placement_warnings(lower: int, upper: int, up: Array, up_is_default: bool) -> Iterator[Message]:
    """The warnings for a part between two nodes at one point. They can use only the nodes that exist so far."""
    ops = runtime.openseespy()
    others = [tag for tag in ops.getNodeTags() if tag < live.FIRST_TAG]
    offsets = np.array([live.in_space(ops.nodeCoord(tag)) for tag in others]) - live.in_space(ops.nodeCoord(lower))
    distances = np.linalg.norm(offsets, axis=1)
    apart = distances > 1e-6 * distances.max()
    cosines = offsets[apart] @ up / distances[apart]
    if up_is_default and apart.any() and np.abs(cosines).max() < ALONG:
        text = (
            "the column is taken to run along {axis}, but no other node lies in that direction from node {node}; "
            "give `up`, because the part is rigid about the column's axis"
        )
        yield warning(Topic.METHOD, text, axis="XYZ"[int(np.argmax(up))], node=upper)
    fixed = ops.getFixedNodes()
    if upper in fixed and lower not in fixed and ops.getFixedDOFs(upper)[:3] == [1, 2, 3] and not any(cosines < -ALONG):
        text = "node {upper} is fixed and node {lower} is not; if they are swapped, the axial load acts as a tension"
        yield warning(Topic.METHOD, text, upper=upper, lower=lower)
