"""Results as CSV: a run's profiles with one row a point, or a sweep with one row a case."""

import csv
import math
from pathlib import Path
from typing import Any

import numpy as np

from tubesim.case.units import System
from tubesim.results.columns import Label
from tubesim.results.result import Result, SweepResult
from tubesim.support.files import replacing

_BLOCK_ROWS = 20_000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def export_csv(result: Result | SweepResult, path: Path, system: System = "si") -> None:
    """In SI as stored, or in US customary units. Each header gives its unit."""
    wanted = ("profiles",) if isinstance(result, Result) else ("parameters", "summary")
    groups = [result.groups[name] for name in wanted]
    columns = [(name, g.labels[name], values) for g in groups for name, values in g.stored.items()]
    with replacing(path) as temporary, temporary.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(_header(name, label, system) for name, label, _ in columns)
        for start in range(0, len(columns[0][2]), _BLOCK_ROWS):
            block = slice(start, start + _BLOCK_ROWS)
            cells = [_cells(values[block], label, system) for _, label, values in columns]
            writer.writerows(zip(*cells, strict=True))


def _header(name: str, label: Label, system: System) -> str:
    unit = label.dimension.customary if system == "ip" else label.dimension.stored
    unit = unit.replace("²", "2").replace("°", "deg")
    return _as_text(name if unit in ("", "1") else f"{name} [{unit}]")


def _cells(values: Any, label: Label, system: System) -> list[Any]:
    if label.categories:
        names = [_as_text(name) for name in label.categories]
        return [names[code] for code in values]
    numbers = np.asarray(label.dimension.to_shown(values, "ip") if system == "ip" else values)
    return ["" if math.isnan(number) else number for number in numbers.tolist()]


def _as_text(text: str) -> str:
    """A spreadsheet must not take a user's text for a formula."""
    return "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text
