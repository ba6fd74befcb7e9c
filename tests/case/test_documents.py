"""Case files as people save them."""

import pytest

import tubesim

TOML = """\
name = "Verdampfer, 5 °C"
fluid = "R134a"
[tube]
diameter = "10 mm"
length = 5
roughness = "1.5 µm"
[inlet]
mass_flux = "300 kg/m²s"
saturation_temperature = "-5 °C"
quality = 0.2
[heating]
heat_flux = -2e4
"""
YAML = """\
name: Verdampfer, 5 °C
fluid: R134a
tube: {diameter: 10 mm, length: 5, roughness: 1.5 µm}
inlet:
  mass_flux: 300 kg/m²s
  saturation_temperature: -5 °C
  quality: 0.2
heating:
  heat_flux: -2e4
"""
JSON = """{"name": "Verdampfer, 5 °C", "fluid": "R134a", "$schema": "tubesim.json",
"tube": {"diameter": "10 mm", "length": 5, "roughness": "1.5 µm"},
"inlet": {"mass_flux": "300 kg/m²s", "saturation_temperature": "-5 °C", "quality": 0.2},
"heating": {"heat_flux": -2e4}}
"""
SAVED = {
    "UTF-8": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "Windows code page": lambda text: text.encode("cp1252"),
    "non-breaking spaces": lambda text: (
        text.replace(" = ", "\u00a0=\u00a0")
        .replace(": ", ":\u00a0")
        .replace(" mm", "\u00a0mm")
        .encode()
    ),
    "Unicode minus": lambda text: text.replace("-", "−").encode(),
    "letter case": lambda text: (
        text.replace("tube", "Tube")
        .replace("mass_flux", "MASS_FLUX")
        .replace("R134a", "r-134A")
        .encode()
    ),
}
BOMB = "a0: &a0 [x, x]\n" + "".join(
    f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]\n" for i in range(12)
)


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize(("suffix", "text"), [("toml", TOML), ("YML", YAML), ("json", JSON)])
def test_every_format_gives_the_same_case(tmp_path, suffix, text, save):
    (path := tmp_path / f"case.{suffix}").write_bytes(save(text))
    case = tubesim.load_case(path)
    assert (case.name, case.fluid, case.heating.heat_flux) == ("Verdampfer, 5 °C", "R134a", -2e4)
    numbers = (
        case.tube.diameter,
        case.tube.roughness,
        case.inlet.mass_flux,
        case.inlet.saturation_temperature,
    )
    assert numbers == pytest.approx((0.01, 1.5e-6, 300, 268.15))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        (
            "a.toml",
            TOML.replace("heat_flux = -2e4", 'power = "1,500 W"'),
            "heating.power.*ambiguous",
        ),
        ("a.toml", TOML.replace('"10 mm"', "10 mm"), "line 4"),
        ("a.toml", TOML + "#" * 1_000_000, "limit for this kind of file is 1 MB"),
        ("a.toml", "a = " + "[" * 50_000 + "]" * 50_000, "nested more than 20"),
        ("a.toml", "a" + ".a" * 200_000 + " = 1", "nested more than 20"),
        ("a.toml", "[" * 900_000, "cannot be read as TOML"),
        ("a.json", "[" * 200_000, "nested more than 20"),
        ("a.json", '{"fluid": "R22", "fluid": "R32"}', "appears twice"),
        ("a.yaml", "a: " + "[" * 200_000, "nested more than 20"),
        ("a.yaml", BOMB, "expands to more than"),
        ("a.yaml", "a: &a [*a]", "nested more than 20"),
        ("a.yaml", YAML + "fluid: R22\n", "appears twice"),
        ("a.yaml", "fluid: !!python/object/apply:os.getcwd []", "cannot be read as YAML"),
        ("a.yaml", "- 1\n", "holds no case"),
    ],
    ids=lambda value: value[:24],
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, name, text, message):
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(tubesim.CaseError, match=message):
        tubesim.load_case(tmp_path / name)
