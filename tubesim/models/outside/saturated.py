"""A saturated fluid that condenses or boils on the tube."""

import math

from tubesim.jit.compiler import compiled
from tubesim.local.outer import Outer
from tubesim.local.single_phase import prandtl
from tubesim.local.state import GRAVITY
from tubesim.models.description import HT, Slot
from tubesim.models.registry import model
from tubesim.models.shared.nucleate import cooper_pressure_factor
from tubesim.models.shared.outer_groups import free_nusselt


@compiled
def _film_reynolds(number: float, load: float) -> float:
    """At the foot of a vertical wall: smooth, wavy or turbulent. The largest holds."""
    wavy = (3.7 * load + 4.8) ** (1 / 1.22) if load > 10.0 else 0.0
    turbulent = (0.069 * load - 151.0) * math.sqrt(number) + 253.0
    return max(3.771 * load**0.75, wavy, turbulent ** (4 / 3) if turbulent > 253.0 else 0.0)


@model(
    Slot.OUTSIDE,
    source="Nusselt 1916, Z. VDI 60, 541; waves: Kutateladze 1963; turbulence: Labuntsov 1957",
    ranges={"outer_reduced_pressure": (0.0, 0.9)},
    checked=f"{HT} for a smooth film, and a value worked out apart from the code with waves",
)
def nusselt(o: Outer) -> float:
    """Film condensation of still vapour on one tube. It is the larger of the coefficients for
    draining round the tube and along it. The latter is the mean over the section's length, taken
    at the local temperature difference."""
    liquid, drop = o.fluid, max(o.temperature - o.surface_temperature, 1e-9)
    latent = o.latent_heat + 0.68 * liquid.heat_capacity * drop  # Rohsenow's, for the cooled film
    drainage = GRAVITY * liquid.density * (liquid.density - o.vapor_density) / liquid.viscosity**2
    rate = liquid.conductivity * drop / (liquid.viscosity * latent)
    sine = abs(math.sin(o.inclination))
    round_it = 0.729 * (drainage * math.sqrt(1.0 - sine**2) / (rate * o.diameter)) ** 0.25
    o.reynolds = _film_reynolds(prandtl(liquid), rate * o.length * (drainage * sine) ** (1 / 3))
    return liquid.conductivity * max(round_it, o.reynolds / (4.0 * rate * o.length))


@model(
    Slot.OUTSIDE,
    source="Cooper 1984, Adv. Heat Transfer 16, 157",
    ranges={"outer_reduced_pressure": (0.001, 0.9)},
    checked=HT,
)
def cooper(o: Outer) -> float:
    """Nucleate pool boiling on a surface of 1 µm roughness, without the factor for copper. It is
    never less than Churchill and Chu's free convection."""
    superheat = max(o.surface_temperature - o.temperature, 0.0)
    boiling = (cooper_pressure_factor(o) * superheat**0.67) ** (1 / 0.33)
    return max(boiling, free_nusselt(o) * o.fluid.conductivity / o.diameter)
