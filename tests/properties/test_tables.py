"""The tables, read through the compiled look-up, against CoolProp."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import tubesim
from tubesim.plugins import model
from tubesim.properties.names import Fluid
from tubesim.properties.table import load_table

PROPERTIES = ("D", "V", "L", "C")


@model("single_phase")
def bulk_probe(s, which=0.0):
    bulk = s.bulk
    return (bulk.density, bulk.viscosity, bulk.conductivity, bulk.heat_capacity)[int(which)]


@model("friction")
def saturation_probe(s, which=0.0):
    phase = s.liquid if which < 4 else s.vapor
    values = (phase.density, phase.viscosity, phase.conductivity, phase.heat_capacity)
    return s.surface_tension if which == 8 else values[int(which) % 4]


def probe(fluid, pressure, quality, slot, name, which):
    models = {
        slot: {"name": name, "which": which},
        "boiling": "cooper",
        "chf": "none",
        "subcooled": "none",
    }
    return tubesim.local(
        fluid, pressure=pressure, quality=quality, mass_flux=100, diameter=0.01, models=models
    )


def sample(fluid, low, high):
    facts, random = load_table(Fluid(fluid)).facts, np.random.default_rng(1)
    lowest = max(low * facts.critical_pressure, 1.3 * facts.min_pressure)
    return (
        facts,
        np.exp(random.uniform(np.log(lowest), np.log(high * facts.critical_pressure), 300)),
        random,
    )


every_fluid = pytest.mark.parametrize(
    "fluid", ["R134a", "Water", "Ammonia", "CarbonDioxide", "n-Propane", "Nitrogen"]
)
both_bands = pytest.mark.parametrize(
    ("low", "high", "tolerance"), [(0.001, 0.9, 5e-4), (0.9, 0.98, 5e-3)]
)


@every_fluid
@both_bands
def test_saturation(fluid, low, high, tolerance):
    _, pressure, _ = sample(fluid, low, high)
    wanted = [(name, quality) for quality in (0, 1) for name in PROPERTIES] + [("I", 0)]
    for which, (name, quality) in enumerate(wanted):
        values = probe(fluid, pressure, 0.5, "friction", "saturation_probe", which)
        expected = PropsSI(name, "P", pressure, "Q", quality, fluid)
        assert values["friction_gradient"] == pytest.approx(expected, rel=tolerance), (
            name,
            quality,
        )
    assert values["saturation_temperature"] == pytest.approx(
        PropsSI("T", "P", pressure, "Q", 0, fluid), abs=0.01
    )
    assert values["enthalpy"] == pytest.approx(
        PropsSI("H", "P", pressure, "Q", 0.5, fluid), abs=5.0
    )


@every_fluid
@both_bands
@pytest.mark.parametrize("phase", ["liquid", "gas"])
def test_single_phase(fluid, low, high, tolerance, phase):
    facts, pressure, random = sample(fluid, low, high)
    saturation = PropsSI("T", "P", pressure, "Q", 0, fluid)
    end = facts.min_temperature + 1.0 if phase == "liquid" else facts.max_fitted_temperature - 1.0
    temperature = saturation + (end - saturation) * random.uniform(0.03, 1.0, len(pressure)) ** 2
    bubble, dew = (PropsSI("H", "P", pressure, "Q", quality, fluid) for quality in (0, 1))

    def expected(name):
        return PropsSI(name, f"P|{phase}", pressure, "T", temperature, fluid)

    for which, name in enumerate(PROPERTIES):
        values = probe(
            fluid,
            pressure,
            (expected("H") - bubble) / (dew - bubble),
            "single_phase",
            "bulk_probe",
            which,
        )
        assert values["htc"] == pytest.approx(expected(name), rel=tolerance), name
    assert values["bulk_temperature"] == pytest.approx(temperature, abs=20 * tolerance)
