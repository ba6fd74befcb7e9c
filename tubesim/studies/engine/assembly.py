"""A selection of models as the core takes it: compiled kernels, and the limits to watch."""

import functools
import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from numpy.typing import NDArray

from tubesim.case.schema.models import find_option, read_option
from tubesim.core.codes import Role
from tubesim.core.jit import kernel_address
from tubesim.core.memory import Kernel
from tubesim.core.records import Limit, March
from tubesim.core.state import State
from tubesim.models import registry
from tubesim.models.description import BOUNDED, NONE, Function, Model, Slot
from tubesim.properties.names import Fluid
from tubesim.properties.table import load_table
from tubesim.studies.engine.selection import Choice, Selection
from tubesim.support.errors import CaseError, suggest


class Watch(NamedTuple):
    """A limit on a quantity: a model's published range, or (with no model) one of the fluid's."""

    model: str
    quantity: str
    low: float
    high: float


class Assembly:
    """Only the models that the direction of the heat can reach are compiled."""

    def __init__(self, selection: Selection, fluid: Fluid, heats: bool, cools: bool) -> None:
        self.selection, self.heats, self.cools, self._fluid = selection, heats, cools, fluid
        self._kept_alive: list[object] = []
        self.kernels = Kernel.zeros(len(Role))
        self.choices: dict[Role, Choice] = {}
        self.roles: dict[Model, int] = {}  # a bit for each role by which it is consulted
        for role, choice, function in self._parts():
            self._install(role, choice, function)
        for role, choice in (
            (Role.BOILING, selection.heated_map),
            (Role.CONDENSATION, selection.cooled_map),
        ):
            if role in self.choices and self._is_own_map(self.choices[role], choice):
                self.roles[choice.model] = self.roles.get(choice.model, 0) | 1 << role
        self.watches, self.limits = self._limits()
        chf, dry = selection.chf, selection.post_dryout
        self.gradual_chf = bool(chf and Role.DRYOUT_ZONE in chf.model.parts)
        self.drops_outlive_dew_point = bool(dry and dry.model.outlives_dew_point)
        self.names = self._names()
        self.profiles = (
            selection.non_equilibrium.model.profiles if selection.non_equilibrium else ()
        )

    def _parts(self) -> Iterator[tuple[Role, Choice, Function]]:
        s = self.selection
        wanted = {Role.SINGLE_PHASE: s.single_phase, Role.FRICTION: s.friction, Role.VOID: s.void}
        optional = {Role.ZONE_FLOW: s.non_equilibrium}
        if self.heats:
            wanted[Role.BOILING] = s.boiling
            optional |= {
                Role.SUBCOOLED: s.subcooled,
                Role.CHF: s.chf,
                Role.POST_DRYOUT: s.post_dryout,
            }
            if not self._is_own_map(s.boiling, s.heated_map):
                wanted[Role.HEATED_MAP] = s.heated_map
        if self.cools:
            wanted[Role.CONDENSATION] = s.condensation
            if not self._is_own_map(s.condensation, s.cooled_map):
                wanted[Role.COOLED_MAP] = s.cooled_map
        for role, choice in (wanted | optional).items():
            if choice:
                yield role, choice, choice.model.function
                if role != Role.CHF or choice.model.name != s.boiling.model.own_dryout:
                    yield from ((other, choice, part) for other, part in choice.model.parts.items())

    @staticmethod
    def _is_own_map(heat_transfer: Choice, flow_map: Choice) -> bool:
        model = heat_transfer.model
        return registry.is_built_in(model) and model.flow_map == flow_map.model.name

    def _install(self, role: Role, choice: Choice, function: Function) -> None:
        options = self._options(choice)
        self.kernels["address"][role] = _address(choice.model, function)
        self.kernels["options"][role, : len(options)] = options
        self.choices[role] = choice
        self.roles[choice.model] = self.roles.get(choice.model, 0) | 1 << role

    def _options(self, choice: Choice) -> list[float]:
        model, given, values = choice.model, dict(choice.options), []
        try:
            for key in given:
                find_option(model, key)
            for key, option in model.options.items():
                value: Any = option.by_fluid.get(self._fluid.name, option.default)
                if key in given and option.is_file:
                    value = self._chf_table(*given[key])
                elif key in given:
                    value = read_option(model, key, given[key])
                elif value is None:
                    lack = f", which is not known for {self._fluid.name}" * bool(option.by_fluid)
                    raise CaseError(
                        f"{model.name} needs the option {key} "
                        f"({option.description or 'it has no default'}){lack}. Give it as "
                        f'{model.slot} = {{ name = "{model.name}", {key} = ... }}.'
                    )
                values.append(float(option.choices.index(value) if option.choices else value))
        except CaseError as error:
            raise CaseError(f"models.{model.slot}: {error}") from None
        return values

    def _chf_table(self, path: str, content: bytes) -> int:
        from tubesim.studies.engine.chf_table import ChfTable

        table = ChfTable(path, content, is_water=self._fluid.name == "Water")
        self._kept_alive.append(table)
        return table.record.ctypes.data

    def _limits(self) -> tuple[list[Watch], NDArray[Any]]:
        facts, always = load_table(self._fluid).facts, 1 << Role.ALWAYS
        watched = {
            Watch("", "bulk_temperature", 0.0, facts.max_fitted_temperature): always,
            Watch("", "wall_temperature", facts.min_temperature, math.inf): always,
            Watch("", "wall_temperature", 0.0, facts.max_temperature): always,
            Watch("", "pool_crisis", 0.0, 1.0): always,
        }
        for model, roles in self.roles.items():
            for quantity, stated in model.ranges.items():
                low, high = (limit * BOUNDED[quantity].per_stated for limit in stated)
                watch = Watch(model.name, quantity, low, high)
                watched[watch] = watched.get(watch, 0) | roles
        limits = Limit.zeros(len(watched))
        for index, (watch, roles) in enumerate(watched.items()):
            path = BOUNDED[watch.quantity].path if watch.model else f"point.{watch.quantity}"
            # A value typed as the limit itself must not fall outside by rounding.
            low, high = watch.low - 1e-9 * abs(watch.low), watch.high + 1e-9 * abs(watch.high)
            limits[index] = (roles, March.offset_of(path), low, high)
        return list(watched), limits

    def _names(self) -> dict[str, list[tuple[str, int]]]:
        """Each slot's models, with the roles by which they are consulted."""
        s = self.selection
        names: dict[str, list[tuple[str, int]]] = {}
        for slot in Slot:
            maps = [s.heated_map] * self.heats + [s.cooled_map] * self.cools
            names[slot.value] = [
                (choice.model.name, self.roles.get(choice.model, 0)) if choice else (NONE, 0)
                for choice in (maps if slot == Slot.FLOW_MAP else [getattr(s, slot)])
            ]
        for choice in (s.boiling, s.non_equilibrium):
            if choice and choice.model.own_dryout and not s.chf:
                roles = self.roles.get(choice.model, 0) * self.heats
                names[Slot.CHF.value] = [(choice.model.own_dryout, roles)]
        return names


assemble = functools.lru_cache(maxsize=512)(Assembly)


def _address(model: Model, function: Function) -> int:
    try:
        return kernel_address(function)
    except Exception as error:
        if registry.is_built_in(model):
            raise
        raise CaseError(
            f"models.{model.slot}: the plug-in {model.name} does not compile: {_cause(error)}"
        ) from error


def _cause(error: Exception) -> str:
    """The innermost of numba's nested reports, with the line that it points to."""
    if isinstance(error, KeyError):
        return (
            f"the state has no field {error}. "
            f"{suggest(str(error.args[0]), State.dtype.names or ())}"
        )
    report = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
    report = re.split(r"Failed in nopython mode pipeline.*\n", report)[-1]
    cause = next(
        (line.strip() for line in report.splitlines() if line.strip()), type(error).__name__
    )
    place = re.search(r'File "(?:.*[/\\])?(.*?)", line (\d+)', report)
    where = f" ({place[1]}, line {place[2]})" if place and place[1] != "lowering.py" else ""
    return cause.partition("Record(")[0][:300] + where
