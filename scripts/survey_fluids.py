"""Run an evaporator and a condenser on every pure fluid and refrigerant blend, and print Markdown.

Usage: survey_fluids.py [FLUID ...]
"""

import re
import sys
import time

import tubesim
from tubesim.properties import names
from tubesim.properties.table import load_table

REDUCED_PRESSURE = 0.15
MASS_FLUX, DIAMETER, LENGTH, QUALITY_CHANGE = 150.0, 0.012, 2.0, 0.6


def failure_of(fluid: str) -> str:
    """Why the fluid does not run; empty if both tubes end well."""
    try:
        table = load_table(names.Fluid(fluid))
        pressure = max(
            REDUCED_PRESSURE * table.facts.critical_pressure, 1.5 * table.facts.min_pressure
        )
        envelope = table.envelope_at(pressure)
        latent_heat = float(envelope["dew_enthalpy"] - envelope["bubble_enthalpy"])
        flux = QUALITY_CHANGE * latent_heat * MASS_FLUX * DIAMETER / (4.0 * LENGTH)
        for quality, heat_flux in ((0.1, flux), (0.9, -flux)):
            case = {
                "fluid": fluid,
                "tube": {"diameter": DIAMETER, "length": LENGTH},
                "inlet": {"mass_flux": MASS_FLUX, "pressure": pressure, "quality": quality},
                "heating": {"heat_flux": heat_flux},
            }
            result = tubesim.simulate(tubesim.Case.model_validate(case))
            if result.status != "ok":
                return result.warnings[0]
    except tubesim.CaseError as error:
        return str(error)
    return ""


def main(chosen: list[str]) -> None:
    groups = {
        "pure fluids": [name for name in names.substances() if name != names.ISO_OCTANE],
        "refrigerant blends": [name for name in names.blends() if re.match(r"R\d", name)],
    }
    for kind, fluids in ({"fluids": chosen} if chosen else groups).items():
        failures, seconds = {}, {}
        for fluid in fluids:
            start = time.perf_counter()
            failures[fluid] = failure_of(names.canonical_name(fluid))
            seconds[fluid] = time.perf_counter() - start
        slowest = max(seconds, key=seconds.__getitem__)
        print(
            f"\n{sum(not each for each in failures.values())} of {len(fluids)} {kind} end `ok`.",
            end=" ",
        )
        print(f"The slowest, {slowest}, took {seconds[slowest]:.0f} s.\n")
        print(
            *(f"- {fluid}: {failure}" for fluid, failure in failures.items() if failure),
            sep="\n",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
