"""Marching through the rows of a finned coil, between which the air is mixed.

With the air, each row's inlet follows from the rows that are done. Against it they are guessed,
and Broyden's method corrects the guess from one march to the next.
"""

import math
from typing import Annotated

from tubesim.jit.compiler import compiled
from tubesim.jit.memory import Floats, Record, address_of, call, copy, record_at, scratch
from tubesim.local.codes import Boundary, Status
from tubesim.local.finned_tube import meet_row
from tubesim.local.humid_air import LATENT_HEAT, Air, enthalpy_at, state_at
from tubesim.local.site import Section
from tubesim.march.records import MAX_ROWS, March, Rows
from tubesim.march.sections import SAME_POSITION, enter_section

EXACT_ARITHMETIC = True

_SIZE = 2 * MAX_ROWS
_MAX_MARCHES = 60
_MAX_STEPS = 50_000  # of all of them; so many mean that they creep along a jump in a model
_TRIAL_TOLERANCE = 5.0  # times the march's own: an error in the air changes the duty far less
_ROUGH_TOLERANCE, _ROUGH_MISS = 4e-3, 0.01  # of the first marches' steps, and until when
_MISS_PER_TOLERANCE = 25.0  # the last trial's miss, which the correction after it cuts further
_LARGEST_MISS = 2e-3  # that a jump in a model may leave
Vector = Annotated[Floats, _SIZE]


class Broyden(Record):
    """The unknowns are each row's enthalpy and humidity in turn."""

    guess: Vector
    miss: Vector  # what a march gives, less its guess
    last_miss: Vector
    step: Vector
    pull: Vector
    inverse: Annotated[Floats, _SIZE * _SIZE]  # of the Jacobian, less the identity


def enter_row(m: March) -> float:
    """End the piece that starts here with its row, and give it that row's air."""
    coil, rows = m.site.coil, record_at(Rows, m.rows, 0)
    origin, slack = (
        m.section_start - m.site.section.surroundings.coil_start,
        SAME_POSITION * m.tube.length,
    )
    passed = min(int((m.piece_start - origin + slack) / coil.row_length), coil.rows - 1)
    if passed < coil.rows - 1 and origin + (passed + 1) * coil.row_length < m.section_end - slack:
        m.piece_end = origin + (passed + 1) * coil.row_length
    index = m.row_index = coil.rows - 1 - passed if coil.counter else passed
    if index > 0 and not coil.counter:
        flow = coil.flow * coil.row_length
        rows.enthalpy[index] = rows.enthalpy[index - 1] - rows.heat[index - 1] / flow
        rows.humidity[index] = rows.humidity[index - 1] - rows.water[index - 1] / flow
    m.drive_start = meet_row(m.site, rows.enthalpy[index], rows.humidity[index])
    rows.humidity[index] = m.site.row.humidity
    return 0.0


def march_coil(m: March) -> float:
    coil, rows, search, air = m.site.coil, scratch(Rows), scratch(Broyden), _air_of(m)
    m.rows, m.outcome.air_pressure_drop = address_of(rows), 0.0
    for index in range(coil.rows):
        search.guess[2 * index] = enthalpy_at(air, coil.temperature, coil.humidity)
        search.guess[2 * index + 1] = LATENT_HEAT * coil.humidity
    if coil.counter and coil.rows > 1:
        _march_against_the_air(m, search)
    else:
        _march(m, search)
    if m.site.status == Status.OK:
        _summarise(m, rows, air)
    return 0.0


@compiled
def _air_of(m: March) -> Air:
    index = 0
    while record_at(Section, m.tube.sections, index).boundary != Boundary.AIR:
        index += 1
    return record_at(Section, m.tube.sections, index).surroundings.air


@compiled
def _march_against_the_air(m: March, search: Broyden) -> None:
    """Sketches of the march usually find the air. If not, the search goes on with exact ones."""
    start = scratch(March)
    copy(start, m)
    for attempt in range(2):
        copy(m, start)
        _find_air(m, search, attempt == 0)
        if _march(m, search) <= _LARGEST_MISS or m.site.status != Status.OK:
            return
    m.site.status = Status.ROWS_NOT_CONVERGED


@compiled
def _find_air(m: March, search: Broyden, sketches: bool) -> None:
    shot, size = scratch(March), 2 * m.site.coil.rows
    miss, least, steps = math.inf, math.inf, 0
    fine = m.tube.tolerance * (_TRIAL_TOLERANCE if sketches else 1.0)
    is_rough, stalls = sketches and fine < _ROUGH_TOLERANCE, 0
    for count in range(_MAX_MARCHES):
        is_rough = is_rough and miss > _ROUGH_MISS and count < _MAX_MARCHES // 4
        copy(shot, m)
        shot.site.trial, shot.is_sketch = True, sketches
        shot.tube.tolerance = _ROUGH_TOLERANCE if is_rough else fine
        miss = _march(shot, search)
        stalls = 0 if miss < least else stalls + 1
        if miss > 2.0 * least or stalls % 4 == 3:  # what was learnt has ceased to hold
            search.inverse[:] = 0.0
        elif count > 0:
            _learn(search, size)
        least = min(least, miss)
        _correct(search, size, 1.0 if stalls < 3 else 0.5, LATENT_HEAT * m.site.coil.humidity)
        close = miss <= _MISS_PER_TOLERANCE * m.tube.tolerance
        steps += shot.steps_taken
        if steps > _MAX_STEPS or (
            not is_rough and (close or (stalls > 2 and miss < 0.25 * _LARGEST_MISS))
        ):
            return


@compiled
def _march(m: March, search: Broyden) -> float:
    """Returns the largest miss, as a share of the heat that the air exchanges."""
    coil, rows = m.site.coil, record_at(Rows, m.rows, 0)
    copy(rows, scratch(Rows))
    for index in range(coil.rows):
        rows.enthalpy[index] = search.guess[2 * index]
        rows.humidity[index] = search.guess[2 * index + 1] / LATENT_HEAT
    enter_section(m, 0)
    if m.site.status == Status.OK:
        call(m.kernels.advance, m)
    flow, exchanged, largest = coil.flow * coil.row_length, 1e-3, 0.0
    enthalpy, moisture = search.guess[0], search.guess[1]
    for index in range(coil.rows):
        warmer = search.miss[2 * index] = enthalpy - search.guess[2 * index]
        moister = search.miss[2 * index + 1] = moisture - search.guess[2 * index + 1]
        largest = max(largest, abs(warmer), abs(moister))
        # Air that arrives otherwise than guessed gives up a share of the difference in this row.
        heat, latent = rows.heat[index] / flow, LATENT_HEAT * rows.water[index] / flow
        share = rows.conductance[index] / (1e3 * flow) * (1.0 - latent / heat if latent else 1.0)
        share = min(max(share, 0.0), 0.95)
        fog = search.guess[2 * index + 1] - LATENT_HEAT * rows.humidity[index]
        enthalpy -= heat + share * (warmer if latent else warmer - moister)
        moisture -= fog + latent + (share * moister if latent else 0.0)
        exchanged += abs(heat)
    return largest / exchanged


@compiled
def _learn(search: Broyden, size: int) -> None:
    """Broyden's second update: the least change by which the last step explains its outcome."""
    inverse, norm = search.inverse, 1e-300
    for i in range(size):
        search.pull[i] = search.last_miss[i] - search.miss[i]
        norm += search.pull[i] ** 2
    for i in range(size):
        unexplained = search.step[i] - search.pull[i]
        for j in range(size):
            unexplained -= inverse[i * _SIZE + j] * search.pull[j]
        for j in range(size):
            inverse[i * _SIZE + j] += unexplained * search.pull[j] / norm


@compiled
def _correct(search: Broyden, size: int, damping: float, most_moisture: float) -> None:
    for i in range(size):
        step = search.last_miss[i] = search.miss[i]
        for j in range(size):
            step += search.inverse[i * _SIZE + j] * search.miss[j]
        guess = search.guess[i] + damping * step
        guess = min(max(guess, 0.0), most_moisture) if i % 2 else guess
        search.step[i], search.guess[i] = guess - search.guess[i], guess


@compiled
def _summarise(m: March, rows: Rows, air: Air) -> None:
    """The air leaves with just the heat and the water that the rows have taken from it."""
    coil, outcome = m.site.coil, m.outcome
    flow, enthalpy = coil.flow * coil.row_length, enthalpy_at(air, coil.temperature, coil.humidity)
    temperature, humidity = coil.temperature, coil.humidity
    for index in range(coil.rows):
        enthalpy -= rows.heat[index] / flow
        temperature, humidity = state_at(
            air, enthalpy, max(humidity - rows.water[index] / flow, 0.0)
        )
    outcome.air_outlet_temperature, outcome.air_outlet_humidity_ratio = temperature, humidity
    outcome.condensate_flow = flow * (coil.humidity - humidity)
    outcome.sensible_duty = flow * (enthalpy_at(air, coil.temperature, humidity) - enthalpy)
