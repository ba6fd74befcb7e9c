"""Humid air: the layout of its table, and its states. Quantities are for a kilogram of dry air."""

import math

from tubesim.jit.compiler import compiled
from tubesim.jit.memory import Record, scratch
from tubesim.jit.roots import solve_increasing
from tubesim.local.tables import Grid, Phase, interpolate_rows, stencil

COLDEST, SPACING, NODES = 130.0, 0.5, 2941  # the table's temperatures, in K
MOLAR_MASS_RATIO = 0.621945  # of water to air
GAS_CONSTANT = 287.047  # of dry air
LATENT_HEAT = 2.5e6  # of water in J/kg, roughly: it puts water on the scale of heat
_MOST_VAPOR = 0.9999  # as a mole fraction: hotter air cannot be saturated


class AirNode(Record):
    enthalpy: float  # of dry air
    heat_capacity: float
    vapor_enthalpy: float
    vapor_heat_capacity: float
    log_vapor_pressure: float  # at saturation, over ice below 0 °C
    log_vapor_pressure_slope: float
    viscosity: float
    conductivity: float
    viscosity_per_vapor: float  # its change with the vapour's mole fraction
    conductivity_per_vapor: float


class Air(Record):
    """The table, which was built at about this pressure."""

    table: Grid
    pressure: float


@compiled
def node_at(air: Air, temperature: float, node: AirNode) -> None:
    """Beyond the table the enthalpy goes on in a line, and all else is held."""
    position = min(max((temperature - COLDEST) / SPACING, 0.0), NODES - 1.0)
    interpolate_rows(air.table, stencil(position, NODES), node)
    node.enthalpy += (temperature - COLDEST - position * SPACING) * node.heat_capacity


@compiled
def enthalpy_at(air: Air, temperature: float, humidity: float) -> float:
    node = scratch(AirNode)
    node_at(air, temperature, node)
    return node.enthalpy + humidity * node.vapor_enthalpy


@compiled
def saturated_at(air: Air, temperature: float) -> tuple[float, float, float]:
    """The humidity ratio and the enthalpy of saturated air, and that enthalpy's slope."""
    node = scratch(AirNode)
    node_at(air, temperature, node)
    vapor = min(math.exp(node.log_vapor_pressure) / air.pressure, _MOST_VAPOR)
    humidity = MOLAR_MASS_RATIO * vapor / (1.0 - vapor)
    rise = node.vapor_heat_capacity + node.vapor_enthalpy * node.log_vapor_pressure_slope / (
        1.0 - vapor
    )
    return (
        humidity,
        node.enthalpy + humidity * node.vapor_enthalpy,
        node.heat_capacity + humidity * rise,
    )


@compiled
def phase_at(air: Air, temperature: float, humidity: float, out: Phase) -> None:
    """These are for a kilogram of the moist air."""
    node, vapor = scratch(AirNode), humidity / (humidity + MOLAR_MASS_RATIO)
    node_at(air, temperature, node)
    out.density = air.pressure * (1.0 - vapor) * (1.0 + humidity) / (GAS_CONSTANT * temperature)
    out.viscosity = node.viscosity + vapor * node.viscosity_per_vapor
    out.conductivity = node.conductivity + vapor * node.conductivity_per_vapor
    out.heat_capacity = (node.heat_capacity + humidity * node.vapor_heat_capacity) / (
        1.0 + humidity
    )


@compiled
def _excess_enthalpy(temperature: float, air: Air, humidity: float, enthalpy: float) -> float:
    return enthalpy_at(air, temperature, humidity) - enthalpy


@compiled
def _excess_saturated(temperature: float, air: Air, enthalpy: float) -> float:
    return saturated_at(air, temperature)[1] - enthalpy


@compiled
def saturated_temperature(air: Air, enthalpy: float, guess: float, highest: float) -> float:
    """Of saturated air with this enthalpy."""
    slope = saturated_at(air, min(guess, highest))[2]
    arguments, bounds = (air, enthalpy), (1.0, highest)
    return solve_increasing(_excess_saturated, arguments, guess, slope, bounds, (1e-9, 1e-3))[0]


@compiled
def _excess_humidity(temperature: float, air: Air, humidity: float) -> float:
    return math.log(saturated_at(air, temperature)[0] / humidity)


@compiled
def dew_point(air: Air, humidity: float, temperature: float) -> float:
    """At most the temperature. Dry air has none, and gets 0."""
    if humidity <= 0.0:
        return 0.0
    arguments, bounds = (air, humidity), (COLDEST, temperature)
    return solve_increasing(_excess_humidity, arguments, 285.0, 0.07, bounds, (1e-9, 1e-9))[0]


@compiled
def state_at(air: Air, enthalpy: float, humidity: float) -> tuple[float, float]:
    """The temperature, and the humidity ratio once any fog has dropped out."""
    capacity = 1006.0 + 1860.0 * humidity
    guess = 273.15 + (enthalpy - 2.501e6 * humidity) / capacity
    arguments, bounds = (air, humidity, enthalpy), (1.0, 5000.0)
    temperature = solve_increasing(
        _excess_enthalpy, arguments, guess, capacity, bounds, (1e-12, 1e-8)
    )[0]
    if humidity <= saturated_at(air, temperature)[0]:
        return temperature, humidity
    temperature = saturated_temperature(air, enthalpy, temperature, temperature + 100.0)
    node = scratch(AirNode)
    node_at(air, temperature, node)
    return temperature, (enthalpy - node.enthalpy) / node.vapor_enthalpy
