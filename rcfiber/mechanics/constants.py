"""Every number of the default model that is not from a published source. `docs/model.md` says how each was found."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Constants:
    """Fitted to the 258 PEER tests, and rounded. `python -m validation.fit` refits and cross-validates them."""

    footing_restraint: float = 5.5  # MPa that the footing adds to the strength of the concrete next to it
    cover_softening: float = 2.0  # on the cover's strain from its peak to half its strength
    core_softening: float = 3.1  # on what the ties add to that strain
    hardening_span: float = 0.06  # the strain from yield to the tensile strength, under cycles
    cyclic_hardening: float = 0.042  # Filippou's a1 and a3, for each unit of tensile over yield strength above 1
    slip: float = 1.8  # on the four-line slip
    buckling_life: float = 0.32  # on Tripathi's strain range, for the share of a bar that buckling takes
    fracture_life: float = 0.8  # the same, for the rest
    core_life: float = 0.32  # the same, for the share of the core that cycles grind out
    concrete_shear: float = 0.88  # on the concrete's and the axial load's parts of the shear strength
    tie_shear: float = 1.17  # on the ties' part
    strut: float = 0.57  # the web crushes at a shear stress of this times f'c^(2/3)
    shear_strain: float = 0.004  # that diagonal cracks add by the shear strength, at a shear span of 2.5 depths
    shear_softening: float = 0.06  # the drift over which a failed shear spring would lose all its force


FITTED = Constants()

# Chosen among a few round values, on the same tests.
DAMAGE_LENGTH = 0.02, 0.2, 8  # shares of the height and of the depth, and bar diameters, over which damage spreads
ARCHING_SHARE = 0.5  # of Mander's loss of confinement between tie legs
CORE_RESIDUAL = 0.5  # of its strength, that a crushed core keeps
CORE_GROUND_SHARE = 0.5
BUCKLING_SHARE = 0.25
BUCKLING_DELAY = 2  # on the strain at which a bare bar buckles: cover and core hold it for a while
LATE_FRACTURE = 1.4  # the life of the half of the bars that breaks last, over that of the first
TIE_EFFECT = 0.006, 0.15  # every life is multiplied by (tie ratio / the first) to the power of the second
BEARING_DEPTH = 0.15  # of the section's depth, over which the footing yields under the compression zone
BAUSCHINGER = 18.0, 0.925, 0.15  # R0, cR1 and cR2 of Menegotto and Pinto's curve
SLIP_PINCHING = 0.7, 0.35  # OpenSees' pinchX and pinchY
SHEAR_PINCHING = 0.7, 0.2
SHEAR_UNLOADING = 0.75  # 0 unloads at the first stiffness, and 1 towards the origin
SHEAR_DUCTILITIES = 2, 9  # between which the concrete's part of the shear strength falls
SHEAR_CONCRETE_LEFT = 0.17
SHEAR_RESIDUAL = 0.35
