"""Shah's general condensation correlation."""

import math

from tubesim.core.jit import compiled
from tubesim.core.state import State
from tubesim.models.description import HT, INDEPENDENT_CODING, Slot
from tubesim.models.registry import model
from tubesim.models.shared.falling_film import film_group
from tubesim.models.shared.groups import liquid_htc, reynolds_liquid, wallis_vapor_velocity


@compiled
def _regime_limits(s: State, z: float) -> tuple[float, float]:
    """The vapour velocities above which shear, and below which gravity, acts alone."""
    if s.horizontal:
        return 0.98 * (z + 0.263) ** -0.62, 0.95 / (1.254 + 2.27 * z**1.249)
    return 1.0 / (2.4 * z + 0.73), 0.89 - 0.93 * math.exp(-0.087 * z**-1.17)


@model(
    Slot.CONDENSATION,
    source="Shah 2009, HVAC&R Res. 15, 889; Shah 2013, ASHRAE Trans. 119(2)",
    ranges={
        "diameter": (2e-3, 49e-3),
        "mass_flux": (4.0, 820.0),
        "reduced_pressure": (0.0008, 0.9),
        "inclination": (-90.0, 30.0),
    },
    checked=f"{INDEPENDENT_CODING}; its shear regime against Shah's 1979 formula in {HT}",
)
def shah(s: State) -> float:
    """A shear term, a Nusselt term or their sum, by the 2013 regimes for horizontal flow or
    downflow. It steps between regimes."""
    reduced, velocity = s.reduced_pressure, wallis_vapor_velocity(s)
    z = (1.0 / s.quality - 1.0) ** 0.8 * reduced**0.4
    viscosities = (s.liquid.viscosity / (14.0 * s.vapor.viscosity)) ** (0.0058 + 0.557 * reduced)
    shear_htc = liquid_htc(s) * (1.0 + 3.8 * z**-0.95) * viscosities
    shear_limit, gravity_limit = _regime_limits(s, z)
    if velocity >= shear_limit:
        return shear_htc
    film = film_group(s) / (s.latent_heat * s.liquid.viscosity)
    gravity_htc = 1.32 * (film / reynolds_liquid(s)) ** (1 / 3)
    return gravity_htc if velocity <= gravity_limit else shear_htc + gravity_htc
