"""An example of a plug-in. Its constants are made up: put your own in their place."""

import math

from tubesim.plugins import State, cooper_htc, liquid_htc, martinelli, model


@model("boiling", source="an example, fitted to nothing", ranges={"mass_flux": (100, 600)})
def my_htc(s: State, factor: float = 3.0) -> float:
    """The root sum of squares of convection, as factor / Xtt^0.7, and Cooper's pool boiling."""
    convective = factor * martinelli(s) ** -0.7 * liquid_htc(s)
    return math.sqrt(convective**2 + cooper_htc(s) ** 2)
