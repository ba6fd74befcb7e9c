import json
import tomllib
from pathlib import Path

import jsonschema
import pytest
from builders import CASES, document

import tubesim


@pytest.mark.parametrize("example", ["r134a_evaporator", "cosine_boiler", "plugin"])
def test_new_writes_a_case_that_runs_from_any_folder(cli, example):
    (folder := Path("Études de cas")).mkdir()
    assert cli("new", example, "-o", folder / "été.toml").code == 0
    assert cli("run", folder / "été.toml", "-o", folder, "--plot").code == 0
    assert (folder / "été.png").exists()


def test_new_overwrites_nothing(cli):
    assert cli("new").code == 0
    Path("r134a_evaporator.toml").write_text("mine")
    assert "exists already" in cli("new").err
    assert Path("r134a_evaporator.toml").read_text() == "mine"
    assert "Did you mean sizing" in cli("new", "sising").err
    assert all(path.stem in cli("new", "--list").out for path in CASES.glob("*.toml"))


def test_the_schema_describes_every_key_and_accepts_every_example(cli):
    schema = json.loads(cli("schema").out)
    tables = [schema, *schema["$defs"].values()]
    assert [
        key
        for table in tables
        for key, entry in table["properties"].items()
        if not entry.get("description")
    ] == []
    for path in CASES.glob("*.toml"):
        jsonschema.validate(tomllib.loads(path.read_text(encoding="utf-8")), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document(tube__diametre=1), schema)


def test_version_and_completion(cli):
    assert cli("--version").out == f"tubesim {tubesim.__version__}\n"
    assert "--install-completion" in cli("--help").out


@pytest.mark.parametrize("name", ["=1+1", "$x^2$ [red]", "$\\broken{$ [/bold] \x1b[2J"])
def test_a_name_stays_text(cli, name):
    Path("case.json").write_text(json.dumps(document(name=name)))
    shown = name.replace("\x1b", " ")
    assert cli("run", "case.json").out.startswith(f"{shown}: ok")
    assert cli("plot", "case.h5", "-o", "case.svg").code == 0
    assert shown in Path("case.svg").read_text(encoding="utf-8")
