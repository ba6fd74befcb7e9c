"""The single-phase stream outside the tube: its properties and its coefficient."""

import math

from tubesim.jit.compiler import compiled
from tubesim.jit.memory import record_at, scratch
from tubesim.local.single_phase import (
    TRANSITION_END,
    TRANSITION_START,
    gnielinski_nusselt,
    join_laminar,
)
from tubesim.local.site import Site, Stream
from tubesim.local.tables import StreamNode, interpolate_rows, stencil

_EDGE_TOLERANCE = 1e-6  # of the table


def meet_stream(site: Site) -> float:
    """Make the stream the outside of the point."""
    stream, outside, node = site.stream, site.outside, scratch(StreamNode)
    look_up_stream(site, site.point.stream_enthalpy, node)
    outside.temperature = site.point.stream_temperature = node.temperature
    outside.htc, outside.graetz = (stream.htc, 0.0) if stream.htc > 0.0 else _in_annulus(site, node)
    outside.film_resistance = 1.0 / (outside.htc * site.section.outer_area_ratio)
    outside.resistance += outside.film_resistance
    slope = site.mass_flow / (stream.mass_flow * node.heat_capacity)
    site.point.stream_temperature_slope = slope if stream.counter else -slope
    return 0.0


@compiled
def look_up_stream(site: Site, enthalpy: float, node: StreamNode) -> None:
    """Leaving the table sets the status. A trial of the counter-flow search may pass beyond it."""
    stream = site.stream
    span = stream.max_enthalpy - stream.min_enthalpy
    fraction = (enthalpy - stream.min_enthalpy) / span
    inside = min(max(fraction, 0.0), 1.0)
    if abs(fraction - inside) > _EDGE_TOLERANCE and not site.trial:
        site.status = stream.cold_status if fraction < 0.0 else stream.hot_status
    rows = stream.table.rows
    interpolate_rows(stream.table, stencil(inside * (rows - 1), rows), node)
    node.temperature += (fraction - inside) * span / node.heat_capacity


@compiled
def enthalpy_at_temperature(stream: Stream, temperature: float, node: StreamNode) -> float:
    """Held at the ends of the table."""
    rows = stream.table.rows
    low, high = 0.0, rows - 1.0
    if temperature <= record_at(StreamNode, stream.table.address, 0).temperature:
        high = low
    while high - low > 1e-10:
        middle = 0.5 * (low + high)
        interpolate_rows(stream.table, stencil(middle, rows), node)
        low, high = (middle, high) if node.temperature < temperature else (low, middle)
    return stream.min_enthalpy + (stream.max_enthalpy - stream.min_enthalpy) * high / (rows - 1)


@compiled
def _in_annulus(site: Site, node: StreamNode) -> tuple[float, float]:
    """The coefficient, and the whole jacket's Graetz number, which is 0 unless it is laminar.

    It is Gnielinski's on the hydraulic diameter, joined to laminar flow heated from the inside.
    """
    inner, outer = site.section.outer_diameter, site.stream.annulus_diameter
    reynolds = 4.0 * site.stream.mass_flow / (math.pi * (outer + inner) * node.viscosity)
    prandtl = node.heat_capacity * node.viscosity / node.conductivity
    nusselt = gnielinski_nusselt(max(reynolds, TRANSITION_END), prandtl)
    if reynolds < TRANSITION_END:
        nusselt = join_laminar(reynolds, 3.66 + 1.2 * (inner / outer) ** -0.8, nusselt)
    gap = outer - inner
    graetz = reynolds * prandtl * gap / site.state.heated_length
    return nusselt * node.conductivity / gap, graetz if reynolds < TRANSITION_START else 0.0
