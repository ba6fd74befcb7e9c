"""Liu and Winterton's flow boiling."""

import math

from tubesim.core.jit import compiled
from tubesim.core.single_phase import prandtl
from tubesim.core.state import State
from tubesim.models.boiling.gungor_winterton import RANGES, stratification_factors
from tubesim.models.description import HT, Slot
from tubesim.models.registry import model
from tubesim.models.shared.groups import all_liquid_htc, reynolds_all
from tubesim.models.shared.nucleate import cooper_pressure_factor, mixture_factor, solve_superheat


@compiled
def _flux(superheat: float, convective_htc: float, suppression: float, pool: float) -> float:
    nucleate_htc = suppression * (pool * superheat**0.67) ** (1 / 0.33)
    return superheat * math.sqrt(convective_htc**2 + nucleate_htc**2)


@model(
    Slot.BOILING,
    source="Liu and Winterton 1991, Int. J. Heat Mass Transfer 34, 2759",
    ranges=RANGES,
    checked=HT,
    unconfirmed="the Froude correction, which is Gungor and Winterton's",
)
def liu_winterton(s: State) -> float:
    """The root sum of squares of enhanced convection and suppressed Cooper boiling, which is
    evaluated at the wall superheat; with the Froude correction in horizontal tubes."""
    expansion = s.liquid.density / s.vapor.density - 1.0
    enhancement = (1.0 + s.quality * prandtl(s.liquid) * expansion) ** 0.35
    suppression = 1.0 / (1.0 + 0.055 * enhancement**0.1 * reynolds_all(s, s.liquid) ** 0.16)
    on_convection, on_nucleation = stratification_factors(s)
    convective_htc = on_convection * enhancement * all_liquid_htc(s)
    suppression *= on_nucleation * mixture_factor(s)
    arguments = (convective_htc, suppression, cooper_pressure_factor(s))
    return s.heat_flux / solve_superheat(
        _flux, arguments, s.heat_flux, s.heat_flux / convective_htc
    )
