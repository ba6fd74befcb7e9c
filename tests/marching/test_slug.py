import numpy as np
import pytest
from builders import assert_finite, document, run, run_ok
from CoolProp.CoolProp import PropsSI

PENTANE = {
    "fluid": "pentane",
    "tube": {"diameter": 0.0254, "length": 8.68, "inclination": 90},
    "inlet": {"mass_flux": 376.0, "pressure": 4.9e5, "temperature": "60.7 degC"},
    "heating": {"heat_flux": 50e3},
    "models": {"non_equilibrium": "slug"},
    "solver": {"cells": 1000},
}


def test_the_slugs_are_subcooled_and_the_coefficient_peaks_above_chens():
    slug = run_ok(PENTANE).profiles
    chen = run_ok(PENTANE, models={"boiling": "chen", "subcooled": "chen"}).profiles
    assert 2.5 < (slug["bulk_temperature"] - slug["slug_temperature"]).max() < 4.0
    peak = np.where(slug["quality"] < 0.1, slug["htc"], 0).argmax()
    assert abs(slug["quality"][peak]) < 0.01
    assert slug["htc"][peak] > 1.15 * max(chen["htc"][peak], slug["htc"][peak + 20])


@pytest.mark.parametrize(
    ("fluid", "bar", "mass_flux", "flux", "celsius", "expected"),
    [
        ("pentane", 4.9, 376.0, 50e3, 60.7, (2.69, 3.68, 3.67, 5357)),
        ("pentane", 6.0, 377.4, 49.9e3, 67.5, (3.05, 4.10, 3.35, 5310)),
        ("isooctane", 3.1, 200.8, 19.5e3, 117.4, (3.14, 4.57, 2.97, 3302)),
        ("isooctane", 2.2, 296.7, 60.1e3, 55.3, (4.20, 4.66, 3.65, 3220)),
    ],
)
def test_against_a_trial_coding(fluid, bar, mass_flux, flux, celsius, expected):
    """Its start, end, peak subcooling and last coefficient. It had slightly other properties."""
    inlet = {"mass_flux": mass_flux, "pressure": 1e5 * bar, "temperature": 273.15 + celsius}
    profiles = run_ok(PENTANE, fluid=fluid, inlet=inlet, heating={"heat_flux": flux}).profiles
    stretch = np.flatnonzero(profiles["flow_pattern"] == "slug")
    subcooling = (profiles["bulk_temperature"] - profiles["slug_temperature"]).max()
    assert (
        *profiles["z"][stretch[[0, -1]]],
        subcooling,
        profiles["htc"][stretch[-1]],
    ) == pytest.approx(expected, rel=0.035)


def test_slugs_and_bubbles_hold_the_tubes_enthalpy():
    profiles = run_ok(PENTANE).profiles
    at = {
        name: values[profiles["flow_pattern"] == "slug"][:-15] for name, values in profiles.items()
    }
    liquid = PropsSI("H", "P|liquid", at["pressure"], "T", at["slug_temperature"], "n-Pentane")
    vapor = PropsSI("H", "P", at["pressure"], "Q", 1, "n-Pentane")
    mixed = liquid + at["true_quality"] * (vapor - liquid)
    assert (np.abs(mixed - at["enthalpy"]) / (vapor - liquid)).max() < 1e-6
    assert (at["void_fraction"] > 0).all()


def test_slug_and_annular_follow_each_other_on_any_grid():
    both = document(PENTANE, models__non_equilibrium="slug_annular")
    coarse, fine = (run_ok(both, solver__cells=cells) for cells in (20, 2000))
    assert list(dict.fromkeys(fine.profiles["flow_pattern"])) == [
        "liquid",
        "slug",
        "churn",
        "annular",
    ]
    for name in ("mean_htc", "pressure_drop", "charge", "min_chf_ratio"):
        assert coarse.summary[name] == pytest.approx(fine.summary[name], rel=0.002)
    assert_finite(fine)


def test_a_model_that_is_never_reached_says_so():
    assert (
        "never enters the stretch of slug" in run_ok(PENTANE, heating__heat_flux=-1e3).warnings[0]
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tube__inclination": 0}, "vertical upflow"),
        ({"tube__inclination": -90, "models__non_equilibrium": "annular"}, "vertical upflow"),
        ({"fluid": "R407C"}, "is a mixture"),
        ({"tube__core_diameter": 0.01}, "round tube"),
    ],
)
def test_what_it_cannot_describe_is_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        run(PENTANE, **changes)
