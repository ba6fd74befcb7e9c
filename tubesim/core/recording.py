"""What is kept of each accepted point: integrals, extremes, range checks and profiles."""

import math

from tubesim.core.jit import compiled
from tubesim.core.memory import address_of, floats_at, record_at
from tubesim.core.records import Excursion, Limit, March
from tubesim.core.sections import SAME_POSITION


@compiled
def integrate(m: March) -> None:
    point, up, outcome = m.point, m.upstream, m.outcome
    half = 0.5 * (point.z - up.z)
    density = half * (up.density + point.density)
    outcome.pressure_drop_friction += half * (up.friction_gradient + point.friction_gradient)
    outcome.pressure_drop_gravity += m.gravity * density
    outcome.charge += m.section.flow_area * density
    outcome.mean_htc += half * (up.htc + point.htc)
    outcome.duty += half * m.section.heated_perimeter * (up.heat_flux + point.heat_flux)
    m.growth += half * (up.growth_rate + point.growth_rate)


@compiled
def observe(m: March) -> None:
    s, point, outcome = m.state, m.point, m.outcome
    outcome.consulted |= s.consulted
    outcome.max_wall_temperature = max(outcome.max_wall_temperature, point.wall_temperature)
    outcome.min_chf_ratio = min(outcome.min_chf_ratio, point.chf_ratio)
    if m.trial:
        return
    for index in range(m.section.limit_count):
        limit = record_at(Limit, m.section.limits, index)
        if limit.roles & s.consulted:
            value = floats_at(address_of(m) + limit.offset)[0]
            if not limit.low <= value <= limit.high:
                tally = record_at(Excursion, m.output.excursions, m.section.first_excursion + index)
                _extend(tally, point.z, value)


@compiled
def _extend(excursion: Excursion, z: float, value: float) -> None:
    if not excursion.found:
        excursion.found = True
        excursion.first_z, excursion.least, excursion.most = z, value, value
    excursion.last_z = z
    excursion.least, excursion.most = min(excursion.least, value), max(excursion.most, value)


@compiled
def node_position(m: March) -> float:
    return m.tube.length * (m.next_node / max(m.tube.cells, 1))


@compiled
def write_node(m: March) -> None:
    """Write the accepted point to the profiles if it is the next of the evenly spaced ones."""
    if node_position(m) > m.upstream.z + SAME_POSITION * m.tube.length:
        return
    output = m.output
    if output.profiles != 0 and not m.trial:
        profiles, offsets = floats_at(output.profiles), floats_at(output.offsets)
        for index in range(output.profile_count):
            value = floats_at(address_of(m) + int(offsets[index]))[0]
            profiles[index * output.profile_stride + m.next_node] = value
    m.next_node += 1


@compiled
def blank_remaining_nodes(m: March, points: int) -> None:
    output = m.output
    for index in range(output.profile_count):
        for node in range(m.next_node, points):
            floats_at(output.profiles)[index * output.profile_stride + node] = math.nan
