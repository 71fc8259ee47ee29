"""The displacement history that a pier's `protocol` table describes."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import count, takewhile

from rcfiber import protocols
from rcfiber.pier.pier import Pier

FEMA_GROWTH = 1.4  # from one amplitude to the next, up to the target
FEMA_STEPS = 10  # of which the last is at the target
FEMA_BEYOND = 0.3  # of the target, added at each further step
FEMA_CYCLES = 2
ACI_374_1_DRIFTS = (0.002, 0.0025, 0.0035, 0.005, 0.0075, 0.01, 0.014, 0.0175, 0.022, 0.0275, 0.035)
ACI_374_1_GROWTH = 1.25  # beyond those: the least that the standard allows
ACI_374_1_CYCLES = 3
ACI_374_2_CYCLES = 2  # the least that the guide asks for


def _polar(radius: Callable[[float], float], first: int, count: int) -> protocols.Orbit:
    """One turn in so many steps, from step number `first`."""
    angles = [2 * math.pi * step / count for step in range(first, first + count + 1)]
    return tuple((round(radius(a) * math.cos(a), 6) + 0.0, round(radius(a) * math.sin(a), 6) + 0.0) for a in angles)


# The square and the circle are closed by the first point of the next cycle, so that they grow without a corner.
ORBITS: dict[str | None, protocols.Orbit] = {
    None: protocols.IN_A_LINE,
    "cross": ((1, 0), (-1, 0), (0, 0), (0, 1), (0, -1), (0, 0)),
    "square": ((1, -1), (1, 1), (-1, 1), (-1, -1)),
    "circle": _polar(lambda angle: 1, 0, 24)[:-1],
    "cloverleaf": _polar(lambda angle: math.cos(2 * angle), -6, 48)[1:],  # from the centre, with a leaf on each axis
}


def cycles_of(pier: Pier) -> int:
    """The number of cycles at each amplitude."""
    protocol = pier.protocol
    if protocol.named == "aci-374" and "cycles" not in protocol.model_fields_set:
        return ACI_374_2_CYCLES
    fixed = {"ishibashi-a": 3, "monotonic": 1, "fema-461": FEMA_CYCLES, "aci-374.1": ACI_374_1_CYCLES}
    return fixed.get(protocol.named, protocol.cycles)


def loading_of(pier: Pier, unit: float) -> protocols.Loading:
    """The pier's own displacement protocol. `unit` is the yield displacement, for the kinds that count in it."""
    protocol, orbit = pier.protocol, ORBITS[pier.protocol.orbit]
    if protocol.named == "monotonic":
        return protocols.Listed(((protocol.drift_limit * pier.height, 0.0, 0.0),))
    if not protocol.drifts:
        return replace(_multiples(pier, unit), orbit=orbit)
    amplitudes = [drift * pier.height for drift in protocol.drifts]
    tips = [(along * size, across * size, 0.0) for size in amplitudes for along, across in orbit * cycles_of(pier)]
    return protocols.Listed((*tips, protocols.REST))


def _multiples(pier: Pier, unit: float) -> protocols.Multiples:
    protocol, height, cycles = pier.protocol, pier.height, cycles_of(pier)
    limit = protocol.drift_limit * height
    match protocol.named:
        case "fema-461":
            target = protocol.target_drift * height
            rising = tuple(target / FEMA_GROWTH**steps_left for steps_left in range(FEMA_STEPS - 1, 0, -1))
            beyond = takewhile(lambda size: size <= limit, (target * (1 + FEMA_BEYOND * step) for step in count()))
            return protocols.Multiples(target, limit, cycles, given=(*rising, *beyond))
        case "aci-374.1":
            sizes = [drift * height for drift in ACI_374_1_DRIFTS]
            while sizes[-1] < limit:
                sizes.append(ACI_374_1_GROWTH * sizes[-1])
            return protocols.Multiples(unit, limit, cycles, given=tuple(sizes))
        case "aci-374":
            return protocols.Multiples(unit, limit, cycles, half_first=True)
    return protocols.Multiples(unit, limit, protocol.cycles, pattern_a=protocol.named == "ishibashi-a")
