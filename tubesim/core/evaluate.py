"""Everything at one point, from its position, pressure and enthalpy."""

import math

from tubesim.core.codes import Boundary, Event, FlowPattern, Regime, Role, Status, Zone
from tubesim.core.jit import compiled
from tubesim.core.memory import Kernel, call, copy, record_at
from tubesim.core.records import March
from tubesim.core.single_phase import single_phase_gradient
from tubesim.core.state import (
    GRAVITY,
    LAST_ANNULAR_START,
    MAX_QUALITY,
    MIN_QUALITY,
    UNSET,
    blend,
    consult,
    has_model,
)

# Friction and void models have infinite slopes at x = 0 and 1; this close, they are blended out.
END_BAND = 1e-4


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
    _set_flow(m)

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


@compiled
def _set_flow(m: March) -> None:
    s, point = m.state, m.point
    s.diameter = m.section.hydraulic_diameter
    point.true_quality = min(max(point.quality, 0.0), 1.0)
    point.void_fraction = point.friction_gradient = point.momentum_volume = UNSET
    if has_model(s, Role.ZONE_FLOW):
        call(record_at(Kernel, s.models, Role.ZONE_FLOW), m)
    if point.quality < 0.0:
        copy(s.liquid, s.bulk)
    elif point.quality > 1.0:
        copy(s.vapor, s.bulk)
    _set_hydraulics(m)
    _set_pattern(m)
    if point.heat_transfer_regime == Regime.POST_DRYOUT.value:
        point.true_quality = s.true_quality
    elif point.heat_flux == 0.0 and 0.0 < point.quality < 1.0:
        point.heat_transfer_regime = Regime.ADIABATIC.value


@compiled
def _set_hydraulics(m: March) -> None:
    """Void, friction and momentum, where a non-equilibrium model has not set them."""
    s, point, quality = m.state, m.point, m.point.true_quality
    s.quality = min(max(quality, END_BAND), 1.0 - END_BAND)
    end = 0.0 if quality < 0.5 else 1.0
    two_phase = min(abs(quality - end) / END_BAND, 1.0)
    if point.void_fraction < 0.0:
        void = consult(s, Role.VOID) if two_phase > 0.0 else end
        point.void_fraction = blend(end, void, two_phase)
    if point.friction_gradient < 0.0:
        gradient = consult(s, Role.FRICTION) if two_phase > 0.0 else 0.0
        if two_phase < 1.0:
            alone = single_phase_gradient(s, s.liquid if quality < 0.5 else s.vapor)
            gradient = blend(alone, gradient, two_phase)
        point.friction_gradient = gradient
    vapor = s.vapor.density * point.void_fraction
    liquid = s.liquid.density * (1.0 - point.void_fraction)
    point.density = vapor + liquid
    if point.momentum_volume < 0.0:
        point.momentum_volume = (quality**2 / vapor if vapor > 0.0 else 0.0) + (
            (1.0 - quality) ** 2 / liquid if liquid > 0.0 else 0.0
        )


@compiled
def _set_pattern(m: March) -> None:
    s, point = m.state, m.point
    pattern, angle, film = s.flow_pattern + 0.0, s.dry_angle, s.film_thickness
    regime = point.heat_transfer_regime
    dry = regime == Regime.DRYOUT.value or regime == Regime.POST_DRYOUT.value
    if dry or m.zone == Zone.SLUG or m.zone == Zone.ANNULAR:
        pass  # the model that gave the coefficient has decided
    elif m.zone == Zone.CHURN and point.quality < 1.0 and (s.heating or point.quality > 0.0):
        pattern = FlowPattern.CHURN.value
    elif point.quality >= 1.0:
        pattern, angle, film = FlowPattern.VAPOR.value, 2.0 * math.pi if s.heating else 0.0, 0.0
    elif point.quality <= 0.0:
        bubbles = point.true_quality > 0.0
        pattern = FlowPattern.BUBBLY.value if bubbles else FlowPattern.LIQUID.value
    else:
        role = Role.HEATED_MAP if s.heating else Role.COOLED_MAP
        if has_model(s, role):
            # In upflow, bubbles and slugs lie almost wholly below the usual least quality.
            least = MIN_QUALITY if s.horizontal else END_BAND
            s.quality = min(max(point.true_quality, least), MAX_QUALITY)
            pattern = consult(s, role)
        awaited = point.next_zone == Zone.ANNULAR and point.quality < LAST_ANNULAR_START
        if awaited and pattern == FlowPattern.ANNULAR.value:  # the annular model has its own onset
            pattern = FlowPattern.CHURN.value
    if film < 0.0:
        film = 0.5 * s.diameter * (1.0 - math.sqrt(point.void_fraction))
    point.flow_pattern, point.dry_angle, point.film_thickness = pattern, angle, film
