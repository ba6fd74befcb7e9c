"""Rouhani and Axelsson's drift-flux void fraction."""

import math

from tubesim.core.jit import compiled
from tubesim.core.state import State
from tubesim.models.description import FLUIDS, HORIZONTAL, UPFLOW, Slot
from tubesim.models.registry import model
from tubesim.models.shared.groups import capillary_buoyancy, froude_liquid, homogeneous_volume


@compiled
def _drift_flux_void(s: State, quality: float, distribution: float) -> float:
    drift = 1.18 * (1.0 - quality) * capillary_buoyancy(s) / math.sqrt(s.liquid.density)
    volume = distribution * homogeneous_volume(s, quality) + drift / s.mass_flux
    return quality / (s.vapor.density * volume)


@compiled
def horizontal_void(s: State, quality: float) -> float:
    return _drift_flux_void(s, quality, 1.0 + 0.12 * (1.0 - quality))


@model(
    Slot.VOID,
    source="Rouhani and Axelsson 1970, Int. J. Heat Mass Transfer 13, 383; Steiner 1993",
    ranges={"inclination": HORIZONTAL},
    checked=FLUIDS,
)
def rouhani_axelsson(s: State) -> float:
    """Drift flux, in Steiner's form for horizontal tubes."""
    return horizontal_void(s, s.quality)


@model(
    Slot.VOID,
    source="Rouhani and Axelsson 1970, Int. J. Heat Mass Transfer 13, 383",
    ranges={"inclination": UPFLOW},
    checked=FLUIDS,
)
def rouhani_axelsson_vertical(s: State) -> float:
    """Drift flux for upflow, with a distribution parameter that depends on the Froude number."""
    distribution = 1.0 + 0.2 * (1.0 - s.quality) / math.sqrt(math.sqrt(froude_liquid(s)))
    return _drift_flux_void(s, s.quality, distribution)
