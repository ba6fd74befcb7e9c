import pickle

import pytest
from builders import case, run

import tubesim


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"inlet__saturation_temperature": 5}, 'did you mean "5 degC"'),
        ({"inlet__saturation_temperature": -10}, 'did you mean "-10 °C"'),
        ({"tube__diameter": 10}, 'did you mean "10 mm"'),
        ({"tube__roughness": 1.5}, "Give its unit"),
        ({"inlet": {"mass_flux": 300, "pressure": 4, "quality": 0.2}}, 'did you mean "4 bar"'),
        (
            {"inlet": {"mass_flux": 300, "pressure": "41 bar", "quality": 0.2}},
            "above the critical pressure",
        ),
        (
            {"inlet__quality": None, "inlet__temperature": "5 degC"},
            "Give quality, subcooling or superheat",
        ),
        ({"inlet__quality": None, "inlet__enthalpy": 250}, "inlet.enthalpy"),
        ({"inlet__quality": 20}, "at most 1"),
        ({"inlet__mass_flux": float("nan")}, "not a finite number"),
        ({"inlet__mass_flow": 0.1}, "only one of mass_flux and mass_flow"),
        ({"inlet__quality": None}, "one of these keys is needed: quality"),
        ({"solver__cells": 1_000_001}, "at most 1000000"),
        ({"solver__cells": 2.5}, "whole number"),
        ({"heating__power": 100}, "only one of heat_flux and power"),
        ({"heating": None}, "heat_flux = 0"),
        ({"heating": {"wall_temperature": 15}}, 'did you mean "15 degC"'),
        ({"tube__wall_thickness": 0.001}, "wall_conductivity or material"),
        ({"tube__inclination": "vertical"}, "horizontal, up, down"),
        ({"tube__core_diameter": 0.01}, "no room"),
        ({"tube__diametre": 0.01}, "Did you mean diameter"),
        ({"tube__Diameter": 0.01}, "given twice"),
        ({"models__boiling": "wojtn"}, "Did you mean wojtan"),
        ({"models__boiling": "thome"}, "That is a condensation model"),
        ({"models__boiling": {"name": "kandlikar", "fluid_factr": 1}}, "Did you mean fluid_factor"),
        ({"tube": 5}, "must be a table"),
    ],
)
def test_a_slip_is_named(changes, message):
    with pytest.raises(ValueError, match=message):
        run(**changes)


def test_all_errors_come_at_once_with_the_file_and_the_key(tmp_path):
    path = tmp_path / "wrong.toml"
    path.write_text(
        'fluid = "R134a"\n[tube]\ndiameter = 10\nlenght = 5\n[inlet]\nmass_flux = -3\n'
        'saturation_temperature = 5\nquality = 0.2\n[heating]\nheat_flux = "5 kg"\n'
    )
    with pytest.raises(tubesim.CaseError) as error:
        tubesim.load_case(path)
    first, *lines = str(error.value).splitlines()
    assert first == f"{path} has 5 problems:"
    keys = {
        "tube.diameter",
        "tube.lenght",
        "inlet.mass_flux",
        "inlet.saturation_temperature",
        "heating.heat_flux",
    }
    assert {line.split(":")[0].strip() for line in lines} == keys


def test_a_case_survives_its_own_dumps():
    original = case(
        fluid={"components": {"propane": 60, "R600a": 40}},
        inlet={"mass_flux": 300, "pressure": "4 bar", "quality": 0.2},
        heating={"heat_flux": {"z": [0, "500 cm"], "values": [0, "3 kW/m2"]}},
        models={"boiling": {"name": "Kandlikar", "fluid_factor": 2}},
        target={"vary": "inlet.mass_flux", "result": "duty", "value": "1 kW", "between": [10, 900]},
        sweep={
            "tube.diameter": {"start": "6 mm", "stop": "9 mm", "count": 2},
            "models.void": ["zivi"],
        },
        sample={"count": 3, "vary": {"inlet.pressure": {"mean": "4 bar", "deviation": "0.1 bar"}}},
    )
    assert tubesim.Case.model_validate(original.model_dump()) == original
    assert tubesim.Case.model_validate_json(original.model_dump_json()) == original
    assert pickle.loads(pickle.dumps(original)) == original


def test_with_values_checks_what_it_sets():
    changed = case().with_values({"Inlet.Quality": None, "inlet.subcooling": "2 K"})
    assert (changed.inlet.quality, changed.inlet.subcooling) == (None, 2.0)
    with pytest.raises(tubesim.CaseError, match=r"tube\.diameter"):
        case().with_values({"tube.diameter": -1})
