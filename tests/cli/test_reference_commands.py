import json

import pytest

from tubesim.models import registry

STATE = ["R134a", "-T", "10 degC", "-x", "0.5", "-G", "500", "-d", "10 mm"]


def test_point_gives_thomes_worked_value(cli):
    assert json.loads(cli("point", *STATE, "-q", "7.5 kW/m2", "--json").out)[
        "htc"
    ] == pytest.approx(6206, rel=0.01)
    assert "annular" in cli("point", *STATE, "-q", "7500", "--model", "shah").out


def test_point_shows_every_model_of_a_slot(cli):
    code, out, err = cli("point", *STATE, "-q", "7500", "--all")
    assert code == 0
    assert "skipped klimenko" in err
    assert all(name in out for name in ("chen", "kandlikar", "wojtan"))
    assert "cavallini" in cli("point", *STATE, "-q", "-7500", "--all").out
    assert "friedel" in cli("point", *STATE, "--all", "--slot", "friction").out


def test_models_lists_all_and_describes_one(cli):
    listing = cli("models").out
    assert all(model.name in listing for model in registry.models())
    assert all(
        text in cli("models", "wojtan").out
        for text in ("Ursenbacher", "70 to 700", "0.0117", "checked against")
    )
    assert "fluid_factor" in cli("models", "Kandlikar").out
    assert "Did you mean shah" in cli("models", "sha").err


def test_fluids_lists_all_and_describes_one(cli):
    assert all(name in cli("fluids").out for name in ("R1233zd(E)", "R454B", "Water"))
    description = cli("fluids", "r-454b").out
    assert all(
        text in description for text in ("68.9 % R32", "critical point", "glide", "mixing rule")
    )
    assert cli("fluids", "R45B").code == 2
