"""Pool-boiling terms, and their reduction in a mixture."""

import math
from collections.abc import Callable
from typing import Any

from tubesim.jit.compiler import compiled
from tubesim.jit.roots import solve_increasing
from tubesim.local.outer import Outer
from tubesim.local.state import State

_LIQUID_MASS_TRANSFER = 3e-4  # m/s


@compiled
def cooper_pressure_factor(s: State | Outer) -> float:
    """Cooper's coefficient over q^0.67, for a roughness of 1 µm."""
    reduced = s.reduced_pressure
    return 55.0 * reduced**0.12 * (-math.log10(reduced)) ** -0.55 / math.sqrt(s.molar_mass)


@compiled
def mixture_factor(s: State) -> float:
    """Thome's (1989) Fc, with Cooper's as the ideal coefficient. It is 1 for a pure fluid."""
    if s.boiling_range == 0.0:
        return 1.0
    evaporation = s.heat_flux / (s.liquid.density * s.latent_heat * _LIQUID_MASS_TRANSFER)
    ideal_superheat = s.heat_flux**0.33 / cooper_pressure_factor(s)
    return 1.0 / (1.0 + s.boiling_range / ideal_superheat * (1.0 - math.exp(-evaporation)))


@compiled
def cooper_htc(s: State) -> float:
    """Cooper's (1984) pool boiling, reduced for a mixture."""
    return cooper_pressure_factor(s) * s.heat_flux**0.67 * mixture_factor(s)


@compiled
def solve_superheat(
    flux_at: Callable[..., float], arguments: tuple[Any, ...], flux: float, most: float
) -> float:
    """The temperature difference, up to `most`, at which `flux_at(it, *arguments)` is `flux`."""
    top = math.log(most)
    logarithm, miss, _ = solve_increasing(
        _log_flux_ratio,
        (flux_at, arguments, flux),
        min(top, 2.0),
        1.5,
        (top - 60.0, top + 1e-6),
        (0.0, 1e-10),
    )
    return math.exp(logarithm) if abs(miss) < 1e-6 else math.nan


@compiled
def _log_flux_ratio(
    logarithm: float, flux_at: Callable[..., float], arguments: tuple[Any, ...], flux: float
) -> float:
    return math.log(flux_at(math.exp(logarithm), *arguments) / flux)
