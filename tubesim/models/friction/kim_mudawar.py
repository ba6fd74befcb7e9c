"""Kim and Mudawar's frictional pressure gradient for small channels."""

from tubesim.core.jit import compiled
from tubesim.core.state import State
from tubesim.models.description import FLUIDS, Slot
from tubesim.models.registry import model
from tubesim.models.shared.groups import reynolds_all, reynolds_liquid, reynolds_vapor
from tubesim.models.shared.separated import LAMINAR_LIMIT, separated_gradient


@compiled
def _friction_factor(reynolds: float) -> float:
    if reynolds < LAMINAR_LIMIT:
        return 64.0 / reynolds
    return 0.316 * reynolds**-0.25 if reynolds < 2e4 else 0.184 * reynolds**-0.2


@model(
    Slot.FRICTION,
    source="Kim and Mudawar 2012, Int. J. Heat Mass Transfer 55, 3246",
    ranges={
        "diameter": (0.0695e-3, 6.22e-3),
        "mass_flux": (4.0, 8528.0),
        "reduced_pressure": (0.0052, 0.91),
    },
    checked=FLUIDS,
)
def kim_mudawar(s: State) -> float:
    """For adiabatic and condensing flow at a smooth wall. It jumps where a phase turns laminar."""
    liquid, vapor, reynolds = reynolds_liquid(s), reynolds_vapor(s), reynolds_all(s, s.liquid)
    suratman = s.vapor.density * s.surface_tension * s.diameter / s.vapor.viscosity**2
    densities = s.liquid.density / s.vapor.density
    if liquid >= LAMINAR_LIMIT and vapor >= LAMINAR_LIMIT:
        c = 0.39 * reynolds**0.03 * suratman**0.1 * densities**0.35
    elif liquid >= LAMINAR_LIMIT:
        c = 8.7e-4 * reynolds**0.17 * suratman**0.5 * densities**0.14
    elif vapor >= LAMINAR_LIMIT:
        c = 0.0015 * reynolds**0.59 * suratman**0.19 * densities**0.36
    else:
        c = 3.5e-5 * reynolds**0.44 * suratman**0.5 * densities**0.48
    return separated_gradient(s, _friction_factor(liquid), _friction_factor(vapor), c)
