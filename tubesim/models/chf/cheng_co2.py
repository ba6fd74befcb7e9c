"""Cheng's start of dryout for carbon dioxide, as a critical heat flux."""

from tubesim.core.codes import Role
from tubesim.core.state import State
from tubesim.models.chf.wojtan import dryout_allowance
from tubesim.models.description import WORKED_VALUE, Slot
from tubesim.models.flow_map.cheng_co2 import (
    ONLY_FOR,
    RANGES,
    SOURCE,
    dryout_susceptibility,
    set_dryout_zone,
)
from tubesim.models.registry import model
from tubesim.models.shared.groups import kutateladze_flux


@model(
    Slot.CHF,
    source=SOURCE,
    ranges=RANGES,
    only_for=ONLY_FOR,
    parts={Role.DRYOUT_ZONE: set_dryout_zone},
    checked=WORKED_VALUE,
)
def cheng_co2(s: State) -> float:
    """The flux at which dryout starts at the local quality (taken as at least 0.01). The wall
    dries gradually, over the map's dryout zone."""
    return kutateladze_flux(s) * (dryout_allowance(s) / dryout_susceptibility(s)) ** (1 / 0.27)
