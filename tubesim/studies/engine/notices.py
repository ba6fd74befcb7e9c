"""What a user should know about a march: ranges left, estimates used and crises met."""

import itertools
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tubesim.core.codes import Role, Status, is_refusal
from tubesim.models.description import BOUNDED, NONE
from tubesim.studies.engine.assembly import Watch
from tubesim.studies.engine.marching import Marched

# Below this quality a boiling crisis is departure from nucleate boiling, and not film dryout.
LOW_QUALITY = 0.1

_DEPARTURE = (
    "DEPARTURE FROM NUCLEATE BOILING (DNB): the critical heat flux is reached at subcooled or low "
    "quality. The wall may burn out, and the post-dryout temperatures are only a guide"
)


class Notice(NamedTuple):
    text: str  # the same for every tube
    tubes: Any  # true for each that it concerns
    watch: Watch | None = None
    excursions: Any = None


def notices(marched: Marched) -> Iterator[Notice]:
    outcomes, job = marched.outcomes, marched.job
    if (departed := outcomes["dryout_quality"] < LOW_QUALITY).any():
        yield Notice(_DEPARTURE, departed)
    ran = ~is_refusal(outcomes["status"])
    for text in job.table.facts.warnings:
        yield Notice(text.removesuffix("."), ran)
    yield from _estimates(marched, ran)
    yield from _stream(marched, ran)
    yield from _unsuited(marched)
    yield from _non_equilibrium(marched, ran)
    found: Any = marched.excursions["found"].any(axis=0)
    for watch in dict.fromkeys(itertools.compress(marched.job.watches, found)):
        columns = marched.excursions[:, [each == watch for each in marched.job.watches]]
        yield Notice(
            _limit_text(watch, job.table.facts.name), columns["found"].any(axis=1), watch, columns
        )


def warnings_of_one(marched: Marched) -> list[str]:
    """For a single tube: with the values and the stretch, and one line for each model."""
    warnings, by_model = [], dict[str, list[str]]()
    for text, _, watch, excursions in notices(marched):
        if text == _DEPARTURE:
            outcome = marched.outcomes[0]
            text += f" (z = {outcome['z_dryout']:.4g} m, quality {outcome['dryout_quality']:.3g})"
        if watch is None:
            warnings.append(text + ".")
            continue
        met = excursions[excursions["found"]]
        stretch = f"z = {met['first_z'].min():.3g} to {met['last_z'].max():.3g} m"
        if not watch.model:
            warnings.append(f"{text} ({stretch}).")
            continue
        bounded = BOUNDED[watch.quantity]
        seen = bounded.show(met["least"].min(), met["most"].max())
        entry = f"{bounded.label} {seen} (range {bounded.show(watch.low, watch.high)}) at {stretch}"
        by_model.setdefault(watch.model, []).append(entry)
    ranges = [
        f"{name} is outside its published range: {'; '.join(e)}." for name, e in by_model.items()
    ]
    return warnings + ranges


def within_range(marched: Marched, model: str | None = None) -> NDArray[np.bool_]:
    """Whether one model, or every model, stayed inside its range and suits the fluid."""
    columns = [bool(w.model) and model in (None, w.model) for w in marched.job.watches]
    inside: Any = ~marched.excursions["found"][:, columns].any(axis=1)
    for notice in _unsuited(marched, model):
        inside &= ~notice.tubes
    return inside


def model_names(marched: Marched) -> tuple[dict[str, list[str]], list[str]]:
    """Each slot's models, and the slots whose model was consulted."""
    consulted = int(np.bitwise_or.reduce(marched.outcomes["consulted"]))
    names, used = {}, []
    for slot in next(iter(marched.job.assemblies)).names:
        offered = [entry for assembly in marched.job.assemblies for entry in assembly.names[slot]]
        if active := [name for name, roles in offered if roles & consulted]:
            used.append(slot)
        names[slot] = list(dict.fromkeys(active or [name for name, _ in offered] or [NONE]))
    return names, used


def _limit_text(watch: Watch, fluid: str) -> str:
    if watch.model:
        bounded = BOUNDED[watch.quantity]
        return (
            f"{watch.model} is outside its published range of {bounded.label}, "
            f"{bounded.show(watch.low, watch.high)}"
        )
    if watch.quantity == "pool_crisis":
        return (
            "The heat flux on a wet wall exceeds the pool-boiling limit, and the chf model in "
            "use does not predict DEPARTURE FROM NUCLEATE BOILING. Check with one that does"
        )
    if watch.quantity == "bulk_temperature":
        return (
            f"Above {watch.high:.5g} K the equation of state of {fluid} is used beyond the range "
            "it was fitted to"
        )
    if math.isinf(watch.high):
        return (
            f"The wall is below {watch.low:.5g} K, where the properties of {fluid} end; it may "
            "freeze there"
        )
    return (
        f"The wall is above {watch.high:.5g} K, where the properties of {fluid} end; radiation "
        "and decomposition are not modelled"
    )


def _estimates(marched: Marched, ran: NDArray[np.bool_]) -> Iterator[Notice]:
    table, outcomes = marched.job.table, marched.outcomes
    if not table.has_estimates or not ran.any():
        return
    pressures, enthalpies = (
        np.array([outcomes[f"{end}_{name}"][ran] for end in ("inlet", "outlet")])
        for name in ("pressure", "enthalpy")
    )
    for name, estimated in table.estimates_at(pressures, enthalpies).items():
        tubes = ran.copy()
        tubes[ran] = estimated.any(axis=0)
        text = f"The {name.replace('_', ' ')} of {table.facts.name} rests on an estimate here"
        yield Notice(f"{text}: {table.facts.sources[name]}", tubes)


def _stream(marched: Marched, ran: NDArray[np.bool_]) -> Iterator[Notice]:
    inputs, packed = marched.job.inputs, marched.job.packed
    if not packed.streams:
        return
    if any("estimate" in stream.source for stream in packed.streams):
        yield Notice("The stream's viscosity or conductivity rests partly on an estimate", ran)
    vapor = ran & (packed.tubes["stream"]["cold_status"] == Status.STREAM_CONDENSES)
    if vapor.any() and inputs[f"{inputs.stream_key}.fluid"] == "Water":
        yield Notice(
            "The stream enters as steam; if it is meant to be liquid, raise its pressure", vapor
        )


def _non_equilibrium(marched: Marched, ran: NDArray[np.bool_]) -> Iterator[Notice]:
    job, outcomes = marched.job, marched.outcomes
    choice = next(iter(job.assemblies)).selection.non_equilibrium
    if not (choice and choice.model.profiles):
        return
    reached = outcomes["consulted"] & (1 << Role.ZONE_HTC) != 0
    if (ran & ~reached).any():
        text = (
            f"The flow never enters the stretch of {choice.model.name}, so this is the "
            "equilibrium result"
        )
        yield Notice(text, ran & ~reached)
    if job.volatility:
        rows = job.table.row_at(
            np.where(ran, outcomes["inlet_pressure"], job.table.facts.min_pressure)
        )
        errors = np.interp(rows, range(len(job.volatility.errors)), job.volatility.errors)
        if (rough := reached & (errors > 1.0)).any():
            yield Notice(
                "At this pressure the film's bubble point may be over 1 K off CoolProp's", rough
            )


def _unsuited(marched: Marched, only: str | None = None) -> Iterator[Notice]:
    fluid, consulted = marched.job.table.facts.name, marched.outcomes["consulted"]
    texts: dict[str, int] = {}
    for assembly in marched.job.assemblies:
        for model, roles in assembly.roles.items():
            if not model.suits(fluid) and only in (None, model.name):
                meant = f"only for {', '.join(model.only_for)}, not" if model.only_for else "not"
                text = (
                    f"{model.name} is outside its published range: it is {meant} meant for {fluid}"
                )
                texts[text] = texts.get(text, 0) | roles
        boiling = assembly.selection.boiling.model
        if boiling.own_dryout and marched.job.inputs.models.chf == NONE and only is None:
            text = f'{boiling.name} has a dryout of its own, which chf = "none" does not switch off'
            texts[text] = 1 << Role.POST_DRYOUT
    for text, roles in texts.items():
        if (tubes := consulted & roles != 0).any():
            yield Notice(text, tubes)
