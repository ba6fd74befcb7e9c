"""`[inlet]`."""

from typing import Annotated

from tubesim.case import units as u
from tubesim.case.quantity import POSITIVE, Quantity
from tubesim.case.schema.base import Table

PRESSURE_KEYS = ("pressure", "bubble_temperature", "dew_temperature", "saturation_temperature")
STATE_KEYS = ("quality", "temperature", "enthalpy", "subcooling", "superheat")


def temperature_of(description: str) -> Quantity:
    return Quantity(u.TEMPERATURE, description, POSITIVE, 5000.0)


class Inlet(Table):
    """The flow, its pressure and its state, with one key for each."""

    one_of = (("mass_flux", "mass_flow"), PRESSURE_KEYS, STATE_KEYS)

    mass_flux: Annotated[
        float | None, Quantity(u.MASS_FLUX, "In the first section.", 1e-3, 1e6)
    ] = None
    mass_flow: Annotated[float | None, Quantity(u.MASS_FLOW, "Through the tube.", 1e-12, 1e6)] = (
        None
    )
    pressure: Annotated[
        float | None, Quantity(u.PRESSURE, "Absolute, unless in barg or psig.", POSITIVE)
    ] = None
    saturation_temperature: Annotated[
        float | None, temperature_of("Sets the pressure. For a glide below 1 K, the dew point.")
    ] = None
    bubble_temperature: Annotated[float | None, temperature_of("Sets the pressure.")] = None
    dew_temperature: Annotated[float | None, temperature_of("Sets the pressure.")] = None
    quality: Annotated[
        float | None, Quantity(u.NUMBER, "The vapour's share of the mass.", 0.0, 1.0)
    ] = None
    temperature: Annotated[
        float | None, temperature_of("Of liquid, vapour or a gliding blend.")
    ] = None
    enthalpy: Annotated[float | None, Quantity(u.ENTHALPY, "On CoolProp's reference state.")] = None
    subcooling: Annotated[
        float | None, Quantity(u.TEMPERATURE_DIFFERENCE, "Below the bubble point.", 0.0)
    ] = None
    superheat: Annotated[
        float | None, Quantity(u.TEMPERATURE_DIFFERENCE, "Above the dew point.", 0.0)
    ] = None
