"""Choosing the rows that a comparison can use, and noting why the others are skipped."""

import numpy as np

from tubesim.studies.local import evaluate_states, explain_state, local_case
from tubesim.studies.validation.measurements import Measurements
from tubesim.studies.validation.predictions import (
    INLET_STATES,
)
from tubesim.support.errors import CaseError

JUDGED_BY_RATIO = ("htc", "friction_gradient", "critical_heat_flux")


def rows_for(data: Measurements, measured: str, *needed: str) -> Measurements:
    for name in (measured, *needed, "diameter", "mass_flux", "inclination"):
        if name not in data:
            raise CaseError(
                f"comparing {measured} needs a column of {name}. Add one, or give --set "
                f"{name}=VALUE."
            )
        data = data.without(np.isnan(data[name]), f"it has no {name}")
    if measured != "void_fraction":
        data = data.without(data[measured] < 0.0, f"its {measured} is negative")
    if measured in JUDGED_BY_RATIO:
        data = data.without(data[measured] == 0.0, f"its {measured} is zero")
    for name in ("roughness", "heat_flux"):  # a smooth wall, and an adiabatic one
        data.numbers[name] = np.nan_to_num(data.numbers.get(name, np.zeros(len(data))))
    return data


def tube_rows(data: Measurements, measured: str, *needed: str) -> Measurements:
    state = next((name for name in INLET_STATES if name in data), "inlet_temperature")
    data = rows_for(data, measured, *needed, "length", "heat_flux", state)
    if needed:
        data = data.without(
            (data["z"] < 0.0) | (data["z"] > data["length"]), "its z is outside the tube"
        )
    return data


def two_phase(data: Measurements) -> Measurements:
    return data.without((data["quality"] <= 0.0) | (data["quality"] >= 1.0), "it is not two-phase")


def distinct_runs(data: Measurements) -> Measurements:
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


def with_flow_and_saturation(data: Measurements) -> Measurements:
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
