"""The displacement history that a pier's `protocol` table describes."""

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


def cycles_of(pier: Pier) -> int:
    """At each amplitude."""
    protocol = pier.protocol
    if protocol.named == "aci-374" and "cycles" not in protocol.model_fields_set:
        return ACI_374_2_CYCLES
    fixed = {"ishibashi-a": 3, "monotonic": 1, "fema-461": FEMA_CYCLES, "aci-374.1": ACI_374_1_CYCLES}
    return fixed.get(protocol.named, protocol.cycles)


def loading_of(pier: Pier, unit: float) -> protocols.Loading:
    """`unit` is the yield displacement, for the kinds that count in it."""
    protocol, height, cycles = pier.protocol, pier.height, cycles_of(pier)
    limit = protocol.drift_limit * height
    if protocol.drifts:
        tips = [side * drift * height for drift in protocol.drifts for side in (1, -1) * cycles]
        return protocols.Listed((*tips, 0.0))
    match protocol.named:
        case "monotonic":
            return protocols.Listed((limit,))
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
