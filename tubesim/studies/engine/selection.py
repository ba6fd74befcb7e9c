"""Which model fills each slot: the user's, or the default for the fluid and the orientation."""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from tubesim.case.inputs import Number
from tubesim.case.schema.models import Models, name_and_options
from tubesim.models.boiling.steiner_taborek import REFERENCE_HTC
from tubesim.models.description import HORIZONTAL, NONE, Model, Slot
from tubesim.studies.engine.library import Library


class Orientation(IntEnum):
    DOWN = -1
    HORIZONTAL = 0
    UP = 1


class Choice(NamedTuple):
    model: Model
    options: tuple[tuple[str, Any], ...] = ()  # as the user gave them; a file with its content


class Selection(NamedTuple):
    single_phase: Choice
    subcooled: Choice | None
    boiling: Choice
    condensation: Choice
    friction: Choice
    void: Choice
    heated_map: Choice
    cooled_map: Choice
    chf: Choice | None
    post_dryout: Choice | None
    non_equilibrium: Choice | None


def orientation_of(inclination: Number) -> Number:
    if np.ndim(inclination) == 0:
        return int(inclination > HORIZONTAL[1]) - int(inclination < HORIZONTAL[0])
    return (inclination > HORIZONTAL[1]).astype(int) - (inclination < HORIZONTAL[0])


def select(models: Models, fluid: str, orientation: int, library: Library) -> Selection:
    horizontal, water, co2 = orientation == 0, fluid == "Water", fluid == "CarbonDioxide"
    lausanne = "cheng_co2" if co2 else "wojtan"

    def optional(slot: Slot, default: str) -> Choice | None:
        name, options = name_and_options(getattr(models, slot))
        if (name := name or default) == NONE:
            return None
        model = library.model(slot, name)
        for key, value in options.items():
            if key in model.options and model.options[key].is_file:
                options[key] = (value, library.read(value))
        return Choice(model, tuple(options.items()))

    def required(slot: Slot, default: str) -> Choice:
        choice = optional(slot, default)
        assert choice is not None  # the schema allows "none" only in optional slots
        return choice

    non_equilibrium = optional(Slot.NON_EQUILIBRIUM, NONE)
    subcooled = "rohsenow" if water else "chen"
    if non_equilibrium and non_equilibrium.model.builds_on_chen:
        boiling, subcooled = required(Slot.BOILING, "chen"), "chen"
    elif horizontal:
        boiling = required(Slot.BOILING, "gungor_winterton_1987" if water else lausanne)
    else:
        tabulated = fluid in REFERENCE_HTC
        boiling = required(
            Slot.BOILING, "steiner_taborek" if tabulated else "gungor_winterton_1987"
        )
    condensation = required(Slot.CONDENSATION, "thome" if horizontal else "shah")

    heated_map = cooled_map = "taitel_barnea_dukler"
    if horizontal:
        heated_map, cooled_map = "taitel_dukler" if water else lausanne, "el_hajal"
    own_dryout = (non_equilibrium and non_equilibrium.model.own_dryout) or boiling.model.own_dryout
    if own_dryout:
        chf = optional(Slot.CHF, own_dryout if own_dryout in ("wojtan", "cheng_co2") else NONE)
    else:
        chf = optional(Slot.CHF, lausanne if horizontal and not water else "katto_ohno")
    post_dryout = None
    if chf or own_dryout:
        mist = "cheng_co2" if own_dryout == "cheng_co2" else "groeneveld" if water else "wojtan"
        post_dryout = required(Slot.POST_DRYOUT, mist)
    upflow = orientation == Orientation.UP
    return Selection(
        single_phase=required(Slot.SINGLE_PHASE, "gnielinski"),
        subcooled=optional(Slot.SUBCOOLED, subcooled),
        boiling=boiling,
        condensation=condensation,
        friction=required(Slot.FRICTION, "muller_steinhagen_heck"),
        void=required(Slot.VOID, "rouhani_axelsson_vertical" if upflow else "rouhani_axelsson"),
        heated_map=required(Slot.FLOW_MAP, boiling.model.flow_map or heated_map),
        cooled_map=required(Slot.FLOW_MAP, condensation.model.flow_map or cooled_map),
        chf=chf,
        post_dryout=post_dryout,
        non_equilibrium=non_equilibrium,
    )
