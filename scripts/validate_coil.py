"""Compare a finned coil with CETIAT's evaporator runs, for docs/validation.md."""

import csv
from pathlib import Path

import numpy as np

import tubesim

LOUVRE_SLOPES = (0.45, 0.3, 0.6)  # height over pitch; the first is the default
FINS = {
    "kind": "louvred",
    "pitch": 2.5e-3,
    "thickness": 0.08e-3,
    "transverse_pitch": 25.5e-3,
    "longitudinal_pitch": 20e-3,
    "louvre_pitch": 2e-3,
}


def duty_error(run: dict[str, str], finds_flow: bool, slope: float, arrangement: str) -> float:
    """Either the flow is the measured one, or the superheat is."""
    air = {
        "temperature": run["air_dry_bulb_K"],
        "wet_bulb_temperature": run["air_wet_bulb_K"],
        "face_velocity": run["air_face_velocity_m_s"],
        "rows": 3,
        "arrangement": arrangement,
        "circuits": run["circuits"],
        "fins": FINS | {"louvre_height": slope * FINS["louvre_pitch"]},
    }
    liquid = {"bubble_temperature": run["t_liquid_before_valve_K"], "subcooling": 0.0}
    case = {
        "fluid": run["fluid"],
        "tube": {
            "diameter": run["diameter_m"],
            "wall_thickness": 0.28e-3,
            "material": "copper",
            "length": run["length_m"],
        },
        "inlet": {
            "upstream": liquid,
            "mass_flow": None if finds_flow else run["mass_flow_total_kg_s"],
        },
        "outlet": {
            "dew_temperature": run["t_sat_outlet_K"],
            "superheat": run["outlet_superheat_K"] if finds_flow else None,
        },
        "heating": {"air": air},
    }
    duty = tubesim.simulate(tubesim.Case.model_validate(case)).summary["duty"]
    return float(duty / float(run["duty_W"]) - 1.0)


def table(path: Path) -> str:
    with path.open(encoding="utf-8") as file:
        runs = [run for run in csv.DictReader(file) if not run["flag"]]
    variants = {"flow given": (False, LOUVRE_SLOPES[0], "counter")}
    variants |= {
        f"superheat given, louvres {slope}": (True, slope, "counter") for slope in LOUVRE_SLOPES
    }
    variants["flow given, parallel"] = (False, LOUVRE_SLOPES[0], "parallel")
    errors = np.array([[duty_error(run, *each) for each in variants.values()] for run in runs])
    lines = [
        f"| run | measured duty | {' | '.join(variants)} |",
        "|---|--:|" + "--:|" * len(variants),
    ]
    for run, row in zip(runs, errors, strict=True):
        cells = " | ".join(f"{100 * error:+.1f} %" for error in row)
        lines.append(f"| {run['run']} | {float(run['duty_W']) / 1e3:.1f} kW | {cells} |")
    means = " | ".join(f"{100 * each:.1f} %" for each in np.abs(errors).mean(axis=0))
    return "\n".join([*lines, f"| MAD | | {means} |"])
