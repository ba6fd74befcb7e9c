"""Which comparisons a file's columns allow."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tubesim.case import units as u
from tubesim.core.memory import Floats
from tubesim.models.description import Slot
from tubesim.studies.local import evaluate_states, explain_state, local_case
from tubesim.studies.validation import predictions
from tubesim.studies.validation.measurements import Measurements
from tubesim.studies.validation.predictions import (
    DRYOUT_MARGIN,
    INLET_STATES,
    Predictor,
    along_tubes,
    at_states,
)
from tubesim.support.errors import CaseError

_MEASURED = (
    "htc",
    "friction_gradient",
    "void_fraction",
    "wall_temperature",
    "z_dryout",
    "critical_heat_flux",
    "film_flow",
)
_ANNULAR = {"annular": {"non_equilibrium": "annular"}}
_FILM_STARTS = {
    f"annular, {start} start": {"non_equilibrium": {"name": "annular", "start": start}}
    for start in ("hewitt_govan", "barbosa")
}


@dataclass(frozen=True)
class Check:
    title: str
    column: str
    dimension: u.Dimension
    data: Measurements
    predict: Predictor
    slot: Slot | None  # each of whose models is tried
    beside: Mapping[str, Any] = field(default_factory=dict)  # the models that go with them
    others: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # more to try, by label
    by_difference: bool = False  # ranked by the absolute error

    @property
    def measured(self) -> Floats:
        return self.data[self.column]

    @property
    def scale(self) -> Floats:
        """What a relative error refers to; NaN where it would mean nothing."""
        if self.column == "wall_temperature":
            size = np.abs(self.measured - self.data["saturation_temperature"])
            return np.where(size > 0.1, size, np.nan)
        return np.where(
            self.measured > 0.05 * (self.column == "void_fraction"), self.measured, np.nan
        )


def checks_of(data: Measurements) -> Iterator[Check]:
    has_tubes = "length" in data and any(name in data for name in INLET_STATES)
    if has_tubes and "heat_flux" in data and not any(name in data for name in _MEASURED):
        data.notes.append(
            "Nothing else was measured, so the heat flux is taken as the critical one."
        )
        data.numbers["critical_heat_flux"] = data["heat_flux"]
    if not any(name in data for name in _MEASURED):
        raise CaseError(f"no column holds a measurement. The headers are {', '.join(_MEASURED)}.")
    data = _with_flow_and_saturation(data)
    if "htc" in data:
        yield from _coefficient_checks(_rows_for(data, "htc", "quality", "heat_flux"))
    if "friction_gradient" in data:
        rows = _two_phase(_rows_for(data, "friction_gradient", "quality"))
        yield Check(
            "frictional gradient",
            "friction_gradient",
            u.PRESSURE_GRADIENT,
            rows,
            at_states("friction_gradient"),
            Slot.FRICTION,
        )
    if "void_fraction" in data:
        yield _void_check(data, has_tubes and "z" in data)
    if "z_dryout" in data:
        rows = _distinct(_tube_rows(data, "z_dryout"))
        yield Check(
            "dryout position",
            "z_dryout",
            u.LENGTH,
            rows,
            predictions.dryout_position,
            Slot.CHF,
            others=_ANNULAR,
            by_difference=True,
        )
    if "wall_temperature" in data and "htc" not in data:
        yield from _wall_checks(_tube_rows(data, "wall_temperature", "z"))
    if "critical_heat_flux" in data:
        yield _critical_flux_check(data, has_tubes)
    if "film_flow" in data:
        yield from _film_checks(data)


def _coefficient_checks(data: Measurements) -> Iterator[Check]:
    quality, heated = data["quality"], data["heat_flux"] >= 0.0
    kinds = {
        Slot.BOILING: heated & (quality >= 0.0) & (quality <= 1.0),
        Slot.CONDENSATION: ~heated & (quality >= 0.0) & (quality <= 1.0),
        Slot.SUBCOOLED: heated & (quality < 0.0),
        Slot.SINGLE_PHASE: (quality > 1.0) | (~heated & (quality < 0.0)),
    }
    # A correlation is judged alone, and not with another model's idea of where the wall dries.
    for slot, rows in kinds.items():
        title = f"{slot.replace('_', '-')} coefficient"
        yield Check(title, "htc", u.HTC, data.take(rows), at_states("htc"), slot, {"chf": "none"})


def _film_checks(data: Measurements) -> Iterator[Check]:
    def check(title: str, rows: Measurements) -> Check:
        rows = _tube_rows(rows, "film_flow", "z")
        return Check(
            title,
            "film_flow",
            u.MASS_FLOW,
            rows,
            predictions.film_flow,
            None,
            others=_FILM_STARTS,
            by_difference=True,
        )

    if "quality" in data and "heat_flux" in data:
        adiabatic, data = data.take(data["heat_flux"] == 0.0), data.take(data["heat_flux"] != 0.0)
        kept = {
            name: values for name, values in adiabatic.numbers.items() if name not in INLET_STATES
        }
        adiabatic.numbers = kept | {"inlet_quality": kept["quality"]}
        yield check("film flow in an adiabatic tube", adiabatic)
    if len(data):
        yield check("film flow", data)


def _void_check(data: Measurements, along: bool) -> Check:
    if not along:
        rows = _two_phase(_rows_for(data, "void_fraction", "quality"))
        return Check(
            "void fraction",
            "void_fraction",
            u.NUMBER,
            rows,
            at_states("void_fraction"),
            Slot.VOID,
            by_difference=True,
        )
    levy, equilibrium = (
        {"non_equilibrium": "levy"},
        {"the default, at equilibrium": {"non_equilibrium": "none"}},
    )
    rows = _tube_rows(data, "void_fraction", "z")
    return Check(
        "void fraction, with levy",
        "void_fraction",
        u.NUMBER,
        rows,
        along_tubes("void_fraction"),
        Slot.VOID,
        levy,
        equilibrium,
        True,
    )


def _wall_checks(data: Measurements) -> Iterator[Check]:
    def check(title: str, rows: Measurements, slot: Slot, **beside: str) -> Check:
        predict = along_tubes("wall_temperature", dry_wall_only=slot == Slot.POST_DRYOUT)
        return Check(
            title,
            "wall_temperature",
            u.TEMPERATURE,
            rows,
            predict,
            slot,
            beside,
            by_difference=True,
        )

    cooled = data["heat_flux"] < 0.0
    yield check("temperature of a cooled wall", data.take(cooled), Slot.CONDENSATION)
    data = data.take(~cooled)
    if "z_dryout" not in data:
        yield check("wall temperature", data, Slot.BOILING)
        return
    data = data.without(
        np.abs(data["z"] - data["z_dryout"]) <= DRYOUT_MARGIN,
        f"within {DRYOUT_MARGIN} m of the measured dryout",
    )
    dry = data["z"] > data["z_dryout"]
    yield check("temperature of a wet wall", data.take(~dry), Slot.BOILING, chf="none")
    yield check("temperature of a dry wall", data.take(dry), Slot.POST_DRYOUT)


def _critical_flux_check(data: Measurements, has_tubes: bool) -> Check:
    data = data.take(slice(None))
    data.numbers["heat_flux"] = data["critical_heat_flux"]
    if has_tubes:
        rows = _tube_rows(data, "critical_heat_flux")
        return Check(
            "critical heat flux",
            "critical_heat_flux",
            u.HEAT_FLUX,
            rows,
            predictions.critical_flux,
            Slot.CHF,
            others=_ANNULAR,
        )
    rows = _rows_for(data, "critical_heat_flux", "quality")
    return Check(
        "local critical heat flux",
        "critical_heat_flux",
        u.HEAT_FLUX,
        rows,
        at_states("critical_heat_flux"),
        Slot.CHF,
    )


def _rows_for(data: Measurements, measured: str, *needed: str) -> Measurements:
    for name in (measured, *needed, "diameter", "mass_flux", "inclination"):
        if name not in data:
            raise CaseError(
                f"comparing {measured} needs a column of {name}. Add one, or give --set "
                f"{name}=VALUE."
            )
        data = data.without(np.isnan(data[name]), f"it has no {name}")
    if measured != "void_fraction":
        data = data.without(data[measured] < 0.0, f"its {measured} is negative")
    if measured in ("htc", "friction_gradient", "critical_heat_flux"):
        data = data.without(data[measured] == 0.0, f"its {measured} is zero")
    for name in ("roughness", "heat_flux"):  # a smooth wall, and an adiabatic one
        data.numbers[name] = np.nan_to_num(data.numbers.get(name, np.zeros(len(data))))
    return data


def _tube_rows(data: Measurements, measured: str, *needed: str) -> Measurements:
    state = next((name for name in INLET_STATES if name in data), "inlet_temperature")
    data = _rows_for(data, measured, *needed, "length", "heat_flux", state)
    if needed:
        data = data.without(
            (data["z"] < 0.0) | (data["z"] > data["length"]), "its z is outside the tube"
        )
    return data


def _two_phase(data: Measurements) -> Measurements:
    return data.without((data["quality"] <= 0.0) | (data["quality"] >= 1.0), "it is not two-phase")


def _distinct(data: Measurements) -> Measurements:
    """A run's dryout is repeated in each of its rows."""
    names = [
        name
        for name in ("z_dryout", "mass_flux", "heat_flux", "pressure", "diameter", *INLET_STATES)
        if name in data
    ]
    first = np.unique(
        np.nan_to_num(np.column_stack([data[name] for name in names])), axis=0, return_index=True
    )[1]
    return data.take(np.sort(first))


def _with_flow_and_saturation(data: Measurements) -> Measurements:
    """Fill in the mass flux, and whichever of pressure and saturation temperature is missing."""
    if "mass_flux" not in data and "mass_flow" in data and "diameter" in data:
        data.numbers["mass_flux"] = data["mass_flow"] / (
            0.25 * np.pi * np.maximum(data["diameter"], 1e-9) ** 2
        )
    given = next(
        (name for name in ("pressure", "inlet_pressure", "saturation_temperature") if name in data),
        None,
    )
    if given is None:
        raise CaseError("a column of pressure or saturation_temperature is needed")
    data = data.without(np.isnan(data[given]), f"it has no {given}")
    values, key = data[given], given.removeprefix("inlet_")
    pressure, temperature = np.full((2, len(data)), np.nan)
    for fluid in np.unique(data.fluids).tolist():
        rows = np.flatnonzero(data.fluids == fluid)
        state = {"quality": 0.0, "mass_flux": 100.0, "heat_flux": 0.0, "diameter": 0.01}
        states = {name: np.full(len(rows), value) for name, value in state.items()} | {
            key: values[rows]
        }
        marched = evaluate_states(local_case(fluid, list(states), {"chf": "none"}), states)
        pressure[rows], temperature[rows] = (
            marched.profiles[name][:, 0] for name in ("pressure", "saturation_temperature")
        )
        for tube in np.flatnonzero(marched.outcomes["status"]).tolist():
            data.skipped.setdefault(int(data.lines[rows[tube]]), explain_state(marched, tube))
    data.numbers |= {"pressure": pressure, "saturation_temperature": temperature}
    return data.take(~np.isnan(pressure))
