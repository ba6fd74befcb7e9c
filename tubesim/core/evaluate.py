"""Everything at one point, from its position, pressure and enthalpy."""

import math

from tubesim.core.codes import Boundary, Event, Role, Status
from tubesim.core.flow import set_flow
from tubesim.core.jit import compiled
from tubesim.core.memory import Kernel, call, record_at
from tubesim.core.records import March
from tubesim.core.state import (
    GRAVITY,
    MAX_QUALITY,
    consult,
    has_model,
)


def evaluate(m: March) -> float:
    """Complete the point, or set the status."""
    s, point = m.state, m.point
    call(m.kernels.look_up, m)
    if m.status == Status.OK and has_model(s, Role.ZONE_ADVANCE):
        call(record_at(Kernel, s.models, Role.ZONE_ADVANCE), m)
    if m.status != Status.OK:
        return 0.0

    flux_found = True
    if m.section.boundary == Boundary.FLUX:
        point.heat_flux = drive(m, point.z)
        point.htc = call(m.kernels.transfer_heat, m)
        surface = point.bulk_temperature + point.surface_offset
        point.wall_temperature = surface + point.heat_flux / point.htc
        point.stiffness = point.growth_rate = point.stream_temperature_slope = 0.0
    else:
        flux_found = call(m.kernels.solve_flux, m) > 0.0
    if m.status != Status.OK:
        return 0.0
    if point.surface_offset != 0.0:
        _refer_htc_to_bulk(m)
    point.outer_wall_temperature = (
        point.wall_temperature + point.heat_flux * m.section.wall_resistance
    )
    _set_margins(m)
    set_flow(m)

    if s.failed_role >= 0:
        m.status = Status.MODEL_FAILED
    elif s.wall_beyond_tables or not min(point.wall_temperature, point.outer_wall_temperature) > 0:
        m.status = Status.WALL_TEMPERATURE_OUT_OF_RANGE
    elif not flux_found and point.margins[Event.CRITICAL_FLUX] < 0.0:
        m.status = Status.NOT_CONVERGED
    return 0.0


@compiled
def drive(m: March, z: float) -> float:
    """The imposed flux or temperature."""
    return m.drive_start + m.drive_slope * (z - m.piece_start)


@compiled
def _refer_htc_to_bulk(m: March) -> None:
    """Bounded at ten times the film's, since the wall can pass through the bulk temperature."""
    s, point = m.state, m.point
    across_film = s.heat_flux / point.htc
    offset = point.surface_offset if s.heating else -point.surface_offset
    point.htc = s.heat_flux / max(across_film + offset, 0.1 * across_film)


@compiled
def _set_margins(m: March) -> None:
    s, point, margins = m.state, m.point, m.point.margins
    flux, quality = point.heat_flux, point.quality
    margins[Event.BUBBLE_POINT] = quality
    margins[Event.DEW_POINT] = quality - 1.0
    margins[Event.LAST_DROPS] = quality - MAX_QUALITY
    margins[Event.DRYOUT] = margins[Event.CRITICAL_FLUX] = -1.0
    point.critical_heat_flux = point.pool_crisis = 0.0
    point.chf_ratio = math.inf
    if has_model(s, Role.CHF) and quality < 1.0:
        consulted, evaluated_at = s.consulted, s.quality
        s.quality = quality
        point.critical_heat_flux = consult(s, Role.CHF)
        s.quality = evaluated_at
        point.chf_ratio = point.critical_heat_flux / flux if flux > 0.0 else math.inf
        if flux <= 0.0 or m.past_dryout:
            s.consulted = consulted  # the value decides nothing here, so its range is no concern
    if flux <= 0.0:
        return
    # Unless told otherwise, the wall is dry by the last quality that a wet-wall model sees.
    overdue = quality - MAX_QUALITY if has_model(s, Role.POST_DRYOUT) else -1.0
    margins[Event.DRYOUT] = max(s.dryout_margin, overdue)
    if has_model(s, Role.CHF) and not m.section.gradual_chf:
        critical = point.critical_heat_flux
        if overdue > 0.0:
            point.chf_ratio = min(point.chf_ratio, MAX_QUALITY / quality)
        margins[Event.CRITICAL_FLUX] = max((flux - critical) / (flux + critical), overdue)
    elif margins[Event.DRYOUT] < 0.0 and quality < 1.0:
        buoyancy = GRAVITY * s.surface_tension * (s.liquid.density - s.vapor.density)
        point.pool_crisis = (flux / (0.131 * s.latent_heat)) ** 4 / (s.vapor.density**2 * buoyancy)
