"""The cyclic analysis that gives a pier's capacity to the analyses that compare a demand with it."""

from collections.abc import Callable

from rcfiber.engines.cyclic.capacity import capacity
from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.cyclic.simulation import Simulation, simulate
from rcfiber.model.law_options import Laws
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.pier.pier import Pier


def under_the_default_protocol(pier: Pier) -> Pier:
    """The pier without its test and its protocol, but for the direction of the push."""
    return pier.replace({"test": None, "protocol": None}).replace({"protocol.angle": pier.protocol.angle or None})


def cyclic_capacity(pier: Pier, solve: Callable[[Analysis], Run], laws: Laws | None) -> Simulation:
    """The cyclic analysis under the pier's own protocol; or under the default one, if its own ends before the pier
    fails.
    """
    untested = pier.replace({"test": None})
    own = simulate(Case(untested, None, None), solve, laws)
    usual = under_the_default_protocol(pier)
    if capacity(own).displacement or usual == untested:
        return own
    return simulate(Case(usual, None, None), solve, laws)
