"""One step: its two stages, its error, and how far it may go.

A step solves for its middle and its end, and integrates by Simpson's rule. The error is judged by
how far other points lie off the parabola through those three. They are the points of the step
before, or else an extra one at a quarter of the step.
"""

import math

from tubesim.jit.compiler import compiled
from tubesim.jit.memory import copy, scratch
from tubesim.local.codes import Boundary, Status
from tubesim.local.humid_air import LATENT_HEAT
from tubesim.march.balance import FINE, solve_point
from tubesim.march.curve import Curve, Rates, begin, extend, value_at
from tubesim.march.events import due_events, shorten_to_first_event
from tubesim.march.records import USUAL_TOLERANCE, March
from tubesim.march.sections import SAME_POSITION

EXACT_ARITHMETIC = True

_LONGEST_STEP = 1 / 3  # of the tube's length
_SHORTEST_STEP = 1e-10
_MOST_TRANSFER_UNITS = 0.7  # in one step, which keeps the predictor stable
_MOST_HEAT = 0.2  # of the latent heat in one step, so that no flow pattern is stepped over
_WALL_RESOLUTION = 1 / 512  # of the length: a jump in the hottest wall is not chased further
_MAX_STEPS = 3_000_000
_MAX_FAILURES = 3000  # a march that fails this often is creeping along a jump in a model


def take_step(m: March) -> float:
    """Solve for a point as far ahead as is accurate, and no further than the first event."""
    site, start = m.site, m.site.upstream.z
    shortest, response = _SHORTEST_STEP * m.tube.length, m.pressure_response
    end, most_growth = _planned_end(m), 4.0
    while True:
        width, error = end - start, _attempt(m, end)
        if error <= 1.0 or width <= shortest:
            break
        m.pressure_response = response
        m.failures += site.status == Status.NOT_CONVERGED
        if site.status == Status.OK and site.point.z < start + 0.998 * width:
            # The corner at the event may be all that spoilt the step, so end just past it.
            end = m.event_ahead = site.point.z + 0.003 * (end - site.point.z)
        else:
            m.step = max(width * max(0.8 * error**-0.25, 0.2), 0.5 * shortest)
            end, most_growth = start + m.step, 1.0
    growth = min(0.85 * max(error, 1e-8) ** -0.25, most_growth)
    # A sliver that only reaches a corner or an event is no reason to slow down.
    m.step = max(width * growth, m.step if growth >= 1.0 else 0.5 * shortest)
    m.steps_taken += 1
    if m.steps_taken > _MAX_STEPS or m.failures > _MAX_FAILURES:
        site.status = Status.NOT_CONVERGED
    return 0.0


@compiled
def _planned_end(m: March) -> float:
    site, up, length = m.site, m.site.upstream, m.tube.length
    heat = site.enthalpy_gain * abs(up.heat_flux) / site.state.latent_heat
    steps_per_metre = max(up.stiffness / _MOST_TRANSFER_UNITS, heat / _MOST_HEAT)
    step = min(m.step, 1.0 / max(steps_per_metre, 1.0 / (_LONGEST_STEP * length)))
    last = m.event_ahead if up.z + 0.01 * step < m.event_ahead < m.piece_end else m.piece_end
    step, left = max(step, 0.5 * _SHORTEST_STEP * length), last - up.z
    if left <= step + SAME_POSITION * length:
        return last
    return up.z + left / math.ceil(left / step)


@compiled
def _attempt(m: March, end: float) -> float:
    """Returns the error over what is allowed. The point may be left short of the end."""
    site, start = m.site, m.site.upstream.z
    width, precision = end - start, max(2.5 * m.tube.tolerance, FINE)
    copy(m.curve, m.history)
    behind = start - m.history.middle
    if not 0.1 * width <= behind <= 1.5 * width and not _start_afresh(m, width, precision):
        return math.inf
    if not _add_stage(m, start + 0.5 * width, precision):
        return math.inf
    due_midway = due_events(m) != 0
    if not _add_stage(m, end, FINE if end == m.tube.length else precision):
        return math.inf
    error = _error(m, width)
    sooner = start + 0.5 * width if due_midway and due_events(m) == 0 else end
    if error > 1.0 and end <= m.event_ahead:  # whose place is known already
        return error
    if error <= 1.0 and not m.is_sketch:
        sooner = min(sooner, _first_peak(m))
    if sooner < end:
        solve_point(m, sooner, precision, False)
    shorten_to_first_event(m, error <= 1.0 and not m.is_sketch)
    return error if site.status == Status.OK else math.inf


@compiled
def _add_stage(m: March, z: float, precision: float) -> bool:
    solve_point(m, z, precision, True)
    copy(m.curve, m.extended)
    return m.site.status == Status.OK


@compiled
def _start_afresh(m: March, width: float, precision: float) -> bool:
    """With no point at a useful distance behind, one a little ahead takes its place."""
    start, ahead = m.site.upstream.z, scratch(Curve)
    begin(m.curve, start, m.history.value)
    if not _add_stage(m, start + 0.25 * width, precision):
        return False
    begin(ahead, m.curve.newest, m.curve.value)
    extend(ahead, start, m.history.value, m.curve)
    return True


@compiled
def _error(m: March, width: float) -> float:
    """Each integral's error counts against its likely size over the whole tube."""
    site, outcome, twist = m.site, m.outcome, m.curve.twist
    # Simpson's rule is exact for a cubic, so the fourth difference is fairer where there is one.
    missed, weight = (m.curve.wobble, 0.04 * width) if m.curve.points > 4 else (twist, 0.015)
    point, length = site.point, m.tube.length
    ahead = width + 0.5 * (length - site.upstream.z)
    friction = outcome.pressure_drop_friction + ahead * point.friction_gradient
    density = outcome.charge / site.section.flow_area + ahead * point.density
    htc = 10.0 * (outcome.mean_htc + ahead * point.htc)  # which feeds back into nothing
    htc = math.inf if m.is_sketch else htc
    error = (
        max(
            abs(missed.friction_gradient) / friction,
            abs(missed.density) / density,
            abs(missed.htc) / htc,
        )
        * weight
    )
    if site.section.boundary != Boundary.FLUX:
        so_far = abs(outcome.duty) / site.section.heated_perimeter
        to_come = abs(point.heat_flux) * ahead / (1.0 + ahead * point.stiffness)
        # The flux also suffers from the predicted enthalpy, which is good to third order only.
        heat = weight * abs(missed.heat_flux) + 0.015 * abs(twist.heat_flux)
        heat += weight * LATENT_HEAT * abs(missed.condensate)
        least = 1e-6 * site.state.latent_heat / site.enthalpy_gain
        error = max(error, heat / (so_far + to_come + least))
    error *= width**4 / m.tube.tolerance
    # The non-equilibrium models march their own fields, with an error that goes as the square.
    error = max(error, point.zone_error**2 * USUAL_TOLERANCE / m.tube.tolerance)
    return error if m.is_sketch else max(error, _wall_error(m, width))


@compiled
def _wall_error(m: March, width: float) -> float:
    """Where the wall is about its hottest, a step must not hide a corner in its temperature."""
    point, hottest = m.site.point, m.outcome.max_wall_temperature
    twist, across_film = m.curve.twist, abs(point.wall_temperature - point.bulk_temperature)
    unexplained = abs(twist.wall_temperature)
    if m.site.section.boundary == Boundary.FLUX:  # it bends sharply where the coefficient does not
        unexplained = min(unexplained, across_film * abs(twist.htc) / point.htc + 0.1 * unexplained)
    unexplained *= width**3
    ends = max(point.wall_temperature, m.site.upstream.wall_temperature)
    if ends + unexplained < hottest or width < _WALL_RESOLUTION * m.tube.length:
        return 0.0
    change = abs(point.wall_temperature - m.site.upstream.wall_temperature)
    return unexplained / (math.sqrt(m.tube.tolerance) * (2.0 * across_film + 2.0 + 20.0 * change))


@compiled
def _first_peak(m: March) -> float:
    """Where the step holds a new peak of wall temperature or of load, it ends there."""
    curve, outcome, point, there = m.curve, m.outcome, m.site.point, scratch(Rates)
    first = point.z
    z = _vertex(m, curve.slope.wall_temperature, curve.bend.wall_temperature)
    if z < first:
        value_at(curve, z, there)
        if (
            there.wall_temperature
            > max(outcome.max_wall_temperature, point.wall_temperature) + 1e-3
        ):
            first = z
    z = _vertex(m, curve.slope.load, curve.bend.load)
    if z < first:
        value_at(curve, z, there)
        if there.load > max(1.0 / (1.0 + outcome.min_chf_ratio), curve.value.load) + 1e-6:
            first = z
    return first


@compiled
def _vertex(m: March, slope: float, bend: float) -> float:
    """The top of a parabola if it lies well inside the step, and else infinity."""
    start, end = m.site.upstream.z, m.curve.newest
    if not bend < 0.0:
        return math.inf
    z, margin = 0.5 * (end + m.curve.middle - slope / bend), 0.05 * (end - start)
    return z if start + margin < z < end - margin else math.inf
