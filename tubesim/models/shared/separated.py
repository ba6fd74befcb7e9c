"""The Lockhart-Martinelli form of the frictional gradient."""

import math

from tubesim.core.jit import compiled
from tubesim.core.state import State

LAMINAR_LIMIT = 2000.0


@compiled
def separated_gradient(s: State, liquid_friction: float, vapor_friction: float, c: float) -> float:
    """From the Darcy factor of each phase flowing alone, and Chisholm's constant."""
    dynamic = s.mass_flux**2 / (2.0 * s.diameter)
    liquid = liquid_friction * dynamic * (1.0 - s.quality) ** 2 / s.liquid.density
    vapor = vapor_friction * dynamic * s.quality**2 / s.vapor.density
    return liquid + c * math.sqrt(liquid * vapor) + vapor
