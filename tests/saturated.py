"""Saturated properties straight from CoolProp, for expected values that owe nothing to tubesim."""

import math

from CoolProp.CoolProp import PropsSI

import tubesim

GRAVITY = 9.80665


class Flow:
    """A local state, under the literature's symbols."""

    def __init__(self, fluid, p, g, x, d, q=0.0, inclination=0.0):
        self.fluid, self.p, self.g, self.x, self.d, self.q = fluid, p, g, x, d, q
        self.inclination = inclination

        def both(name):
            return (PropsSI(name, "P", p, "Q", quality, fluid) for quality in (0, 1))

        self.rho_l, self.rho_g = both("D")
        self.mu_l, self.mu_g = both("V")
        self.k_l, self.k_g = both("L")
        self.cp_l, self.cp_g = both("C")
        self.pr_l, self.pr_g = both("Prandtl")
        self.h_l, self.h_g = both("H")
        self.t_sat, self.sigma = next(both("T")), next(both("I"))
        self.h_lg, self.drho = self.h_g - self.h_l, self.rho_l - self.rho_g
        self.p_crit, self.molar_mass = PropsSI("pcrit", fluid), 1e3 * PropsSI("M", fluid)
        self.mass_flow = g * math.pi * d * d / 4

    def bulk(self, name):
        """Of the single phase at this equilibrium quality."""
        return PropsSI(name, "P", self.p, "H", self.h_l + self.x * self.h_lg, self.fluid)

    def at_temperature(self, name, temperature):
        return PropsSI(name, "P", self.p, "T", temperature, self.fluid)

    def dittus_boelter(self, reynolds):
        return 0.023 * reynolds**0.8 * self.pr_l**0.4 * self.k_l / self.d

    def cooper(self):
        reduced = self.p / self.p_crit
        return (
            55
            * reduced**0.12
            * (-math.log10(reduced)) ** -0.55
            * self.molar_mass**-0.5
            * self.q**0.67
        )

    def forster_zuber(self, superheat):
        excess = PropsSI("P", "T", self.t_sat + superheat, "Q", 0, self.fluid) - self.p
        top = self.k_l**0.79 * self.cp_l**0.45 * self.rho_l**0.49 * superheat**0.24 * excess**0.75
        return (
            0.00122 * top / (self.sigma**0.5 * self.mu_l**0.29 * (self.h_lg * self.rho_g) ** 0.24)
        )

    def local(self, **models):
        """What tubesim makes of this state."""
        return tubesim.local(
            self.fluid,
            pressure=self.p,
            quality=self.x,
            mass_flux=self.g,
            heat_flux=self.q,
            diameter=self.d,
            inclination=self.inclination,
            models=models,
        )
