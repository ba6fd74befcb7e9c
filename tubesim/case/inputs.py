"""A case's numbers, any of which may be a column with a value for each of many tubes."""

import functools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import BaseModel

from tubesim.case.keys import get_value
from tubesim.case.schema.heating import Heating
from tubesim.case.schema.models import Models
from tubesim.case.schema.tube import MATERIALS, Tube
from tubesim.properties.names import Fluid

Number = Any  # a float, or an array with one for each tube


@dataclass(frozen=True)
class Run:
    """One section, with what it inherits filled in."""

    keys: Mapping[str, str]  # where each of its values comes from
    heating: Heating
    length: Number
    diameter: Number
    inclination: Number
    roughness: Number
    loss_coefficient: Number
    bend_radius: Number
    core_diameter: Number
    heats_core: bool

    @property
    def flow_area(self) -> Number:
        return (
            0.25
            * math.pi
            * (self.diameter * self.diameter - self.core_diameter * self.core_diameter)
        )

    @property
    def hydraulic_diameter(self) -> Number:
        return self.diameter - self.core_diameter

    @property
    def heated_diameter(self) -> Number:
        return self.core_diameter if self.heats_core else self.diameter

    @property
    def inherits_heating(self) -> bool:
        return self.keys["heating"] == "heating"


@dataclass(frozen=True)
class Inputs:
    case: BaseModel
    fluid: Fluid
    tube: Tube
    models: Models
    columns: Mapping[str, Number]

    def __getitem__(self, key: str) -> Any:
        return self.columns[key] if key in self.columns else get_value(self.case, key)

    def number(self, key: str, default: float = 0.0) -> Number:
        return default if (value := self[key]) is None else value

    @functools.cached_property
    def count(self) -> int:
        return max(map(np.size, self.columns.values()), default=1)

    @functools.cached_property
    def runs(self) -> list[Run]:
        sections = range(len(self.tube.sections or ()))
        return [self._run(place) for place in [f"tube.sections.{i}" for i in sections] or ["tube"]]

    @property
    def length(self) -> Number:
        return sum(run.length for run in self.runs)

    @property
    def mass_flow(self) -> Number:
        """A mass flux is that of the first section."""
        flow = self["inlet.mass_flow"]
        return self["inlet.mass_flux"] * self.runs[0].flow_area if flow is None else flow

    @property
    def wall_conductivity(self) -> Number:
        """0 if the case does not say."""
        return self.number("tube.wall_conductivity", MATERIALS.get(self.tube.material or "", 0.0))

    @property
    def stream_key(self) -> str | None:
        return next(
            (f"{run.keys['heating']}.stream" for run in self.runs if run.heating.stream), None
        )

    def outer_diameter(self, run: Run) -> Number:
        """Of the heated wall's far side."""
        thickness = self.number("tube.wall_thickness")
        return run.heated_diameter + (-2.0 if run.heats_core else 2.0) * thickness

    def _run(self, place: str) -> Run:
        keys = {name: f"{place}.{name}" for name in ("length", "loss_coefficient", "bend_radius")}
        for name in ("diameter", "inclination", "roughness"):
            keys[name] = f"tube.{name}" if self[f"{place}.{name}"] is None else f"{place}.{name}"
        keys["core_diameter"] = "tube.core_diameter"
        numbers = {name: self.number(key) for name, key in keys.items()}
        keys["heating"] = "heating" if self[f"{place}.heating"] is None else f"{place}.heating"
        return Run(
            keys, self[keys["heating"]], heats_core=self.tube.heated_wall == "inner", **numbers
        )
