"""The loop that an engineer would write well without tubesim, on ht, fluids and CoolProp."""

import math

import fluids
import ht
from CoolProp import CoolProp
from scipy.optimize import brentq

STATE = CoolProp.AbstractState("HEOS", "R134a")
DIAMETER, LENGTH, MASS_FLUX, HEAT_FLUX, CELLS = 0.01, 5.0, 300.0, 20e3, 200


def march() -> tuple[float, float, float]:
    """Returns the outlet's quality, pressure and wall temperature."""
    flow, step = MASS_FLUX * math.pi * DIAMETER**2 / 4.0, LENGTH / CELLS
    molar_mass, critical_pressure = 1e3 * STATE.molar_mass(), STATE.p_critical()
    STATE.update(CoolProp.QT_INPUTS, 0.2, 278.15)
    pressure, enthalpy, last_volume = STATE.p(), STATE.hmass(), None
    for _ in range(CELLS):
        STATE.update(CoolProp.PQ_INPUTS, pressure, 1.0)
        rho_g, mu_g, h_g = STATE.rhomass(), STATE.viscosity(), STATE.hmass()
        STATE.update(CoolProp.PQ_INPUTS, pressure, 0.0)
        rho_l, mu_l, h_l = STATE.rhomass(), STATE.viscosity(), STATE.hmass()
        k_l, cp_l, sigma = STATE.conductivity(), STATE.cpmass(), STATE.surface_tension()
        x = (enthalpy - h_l) / (h_g - h_l)

        given = (
            flow,
            x,
            DIAMETER,
            rho_l,
            rho_g,
            mu_l,
            k_l,
            cp_l,
            molar_mass,
            pressure,
            critical_pressure,
        )
        superheat = brentq(_flux_error, 0.01, 50.0, args=given, xtol=1e-4)
        void = fluids.Steiner(x, rho_l, rho_g, sigma, flow, DIAMETER)
        volume = x**2 / (rho_g * void) + (1.0 - x) ** 2 / (rho_l * (1.0 - void))
        pressure -= fluids.Friedel(flow, x, rho_l, rho_g, mu_l, mu_g, sigma, DIAMETER, L=step)
        pressure -= MASS_FLUX**2 * (volume - (last_volume or volume))
        enthalpy += 4.0 * HEAT_FLUX * step / (MASS_FLUX * DIAMETER)
        last_volume = volume
    return x, pressure, STATE.T() + superheat


def _flux_error(superheat: float, *given: float) -> float:
    return ht.Liu_Winterton(*given, superheat) * superheat - HEAT_FLUX
