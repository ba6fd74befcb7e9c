"""A sweep's summary against its parameters."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from tubesim.case.units import System
from tubesim.plots import style
from tubesim.results.columns import Columns
from tubesim.results.result import SweepResult
from tubesim.support.errors import CaseError, quoted, suggest

_USUAL_RESULTS = (
    "target_solution",
    "pressure_drop",
    "duty",
    "mean_htc",
    "max_wall_temperature",
    "outlet_quality",
)
_MOST_FAMILIES = len(style.LINE_COLORS)
_MOST_POINTS = 20_000
_MOST_SCATTERED_PARAMETERS = 4
_STOPPED: dict[str, Any] = {
    "marker": "x",
    "linestyle": "",
    "markersize": 4,
    "clip_on": False,
}


class _Series(NamedTuple):
    """A column in the units shown. Categories stay as their codes."""

    label: str
    values: Any
    names: Sequence[str]

    def name_of(self, value: float) -> str:
        return style.as_text(self.names[int(value)], 30) if self.names else f"{value:.4g}"


@style.styled
def sweep_figure(result: SweepResult, names: Sequence[str] = (), system: System = "si") -> Figure:
    """Lines for one parameter, families or contours for a grid of two, and otherwise a scatter."""
    parameters = [_series(result.parameters, key, system) for key in result.parameters]
    parameters = [each for each in parameters if np.ptp(each.values) > 0] or parameters[:1]
    outcomes = [_series(result.summary, name, system) for name in _chosen(result, names)]
    stopped = np.asarray(result.summary.stored["status"]) != 0
    levels = [np.unique(parameter.values) for parameter in parameters]
    is_grid = len(parameters) == 2 and len(levels[0]) * len(levels[1]) == len(stopped)
    handles: list[Any] = []
    if len(parameters) == 1:
        figure, panels = _panels(len(outcomes))
        for panel, outcome in zip(panels, outcomes, strict=True):
            _draw_line(
                panel, parameters[0], outcome, np.ones_like(stopped), stopped, style.color(0)
            )
    elif (
        is_grid
        and (min(map(len, levels)) <= 5 or any(p.names for p in parameters))
        and (family := _family_of(parameters, levels)) is not None
    ):
        figure, panels = _panels(len(outcomes))
        handles = _draw_families(
            panels, parameters[1 - family], parameters[family], outcomes, stopped
        )
    elif is_grid and not any(parameter.names for parameter in parameters):
        figure, panels = _panels(len(outcomes))
        for panel, outcome in zip(panels, outcomes, strict=True):
            _draw_contours(panel, parameters, levels, outcome, stopped)
    else:
        figure = _scatter(parameters[:_MOST_SCATTERED_PARAMETERS], outcomes, stopped)
    if stopped.any():
        handles.append(
            Line2D(
                [],
                [],
                label=f"stopped ({stopped.sum():,} of {len(stopped):,} cases)",
                color="black",
                **_STOPPED,
            )
        )
    if handles:
        figure.legend(handles=handles, loc="outside lower center", ncols=min(len(handles), 3))
    shown = f" (the first {_MOST_SCATTERED_PARAMETERS} parameters)" * (
        len(parameters) > _MOST_SCATTERED_PARAMETERS
    )
    figure.suptitle(style.as_text(result.provenance.title + shown))
    return figure


def _chosen(result: SweepResult, names: Sequence[str]) -> Sequence[str]:
    numeric = [name for name, label in result.summary.labels.items() if not label.categories]
    for name in names:
        if name not in numeric:
            raise CaseError(
                f"--result: {quoted(name)} is no numeric summary entry. {suggest(name, numeric)}"
            )

    def varies(name: str) -> bool:
        values = result.summary[name]
        values = values[np.isfinite(values)]
        return bool(values.size) and np.ptp(values) > 1e-5 * np.abs(values).max()

    return names or [name for name in _USUAL_RESULTS if varies(name)][:4] or ["pressure_drop"]


def _series(columns: Columns, name: str, system: System) -> _Series:
    dimension, long_name, categories = columns.labels[name]
    values = np.asarray(columns.stored[name])
    text = long_name.replace("_", " ").replace(".", " ")
    if categories:
        return _Series(text.capitalize(), values, categories)
    return _Series(
        style.axis_label(text, dimension, system), dimension.to_shown(values, system), ()
    )


def _family_of(parameters: list[_Series], levels: list[Any]) -> int | None:
    """Which of two parameters gets a line for each value: a choice, else the shorter."""
    few = [index for index in (0, 1) if len(levels[index]) <= _MOST_FAMILIES]
    return min(
        few, key=lambda index: (not parameters[index].names, len(levels[index])), default=None
    )


def _panels(count: int) -> tuple[Figure, list[Axes]]:
    columns = count if count < 4 else 2
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(0.6 + 4.4 * columns, 0.9 + 3.3 * rows))
    return figure, [figure.add_subplot(rows, columns, index + 1) for index in range(count)]


def _draw_line(
    panel: Axes, along: _Series, outcome: _Series, members: Any, stopped: Any, color: str
) -> None:
    order = np.flatnonzero(members)[np.argsort(along.values[members], kind="stable")]
    marker, line = "o" if len(order) <= 40 else "", "" if along.names else "-"
    panel.plot(
        along.values[order],
        outcome.values[order],
        marker=marker or "." * (not line),
        linestyle=line,
        markersize=4,
        color=color,
    )
    _mark_stops(panel, along.values[members & stopped], color)
    _label(panel, along, outcome.label)


def _draw_families(
    panels: list[Axes], along: _Series, family: _Series, outcomes: list[_Series], stopped: Any
) -> list[Any]:
    handles = []
    for index, level in enumerate(np.unique(family.values)):
        for panel, outcome in zip(panels, outcomes, strict=True):
            _draw_line(panel, along, outcome, family.values == level, stopped, style.color(index))
        handles.append(
            Line2D(
                [], [], color=style.color(index), label=f"{family.label}: {family.name_of(level)}"
            )
        )
    return handles


def _draw_contours(
    panel: Axes, parameters: list[_Series], levels: list[Any], outcome: _Series, stopped: Any
) -> None:
    up, across = parameters
    grid = np.full([len(each) for each in levels], np.nan)
    grid[np.searchsorted(levels[0], up.values), np.searchsorted(levels[1], across.values)] = (
        outcome.values
    )
    if np.isfinite(grid).any():
        filled = panel.contourf(levels[1], levels[0], grid, levels=10, cmap="viridis")
        panel.figure.colorbar(filled, ax=panel, label=outcome.label)
    marked = np.flatnonzero(stopped)[:: 1 + int(stopped.sum()) // 2000]
    panel.plot(across.values[marked], up.values[marked], color="black", **_STOPPED)
    panel.grid(visible=False)
    _label(panel, across, up.label)


def _scatter(parameters: list[_Series], outcomes: list[_Series], stopped: Any) -> Figure:
    figure = Figure(figsize=(1.2 + 3.0 * len(parameters), 0.9 + 2.5 * len(outcomes)))
    rows = figure.subplots(
        len(outcomes), len(parameters), sharex="col", sharey="row", squeeze=False
    )
    shown = np.random.default_rng(0).permutation(len(stopped))[:_MOST_POINTS]
    for panels, outcome in zip(rows, outcomes, strict=True):
        for panel, along in zip(panels, parameters, strict=True):
            panel.plot(
                along.values[shown],
                outcome.values[shown],
                ".",
                markersize=4,
                alpha=0.6,
                color=style.color(0),
                rasterized=True,
            )
            _mark_stops(panel, along.values[shown][stopped[shown]], "black")
            _label(panel, along, outcome.label.replace(" [", "\n["))
            panel.label_outer()
    return figure


def _mark_stops(panel: Axes, positions: Any, color: str) -> None:
    """On the horizontal axis, as they have no result."""
    if not (positions := np.unique(positions)).size:
        return
    panel.update_datalim(np.column_stack([positions, positions]), updatey=False)
    panel.plot(
        positions,
        0.0 * positions,
        transform=panel.get_xaxis_transform(),
        color=color,
        **_STOPPED,
    )


def _label(panel: Axes, along: _Series, y_label: str) -> None:
    panel.set(xlabel=along.label, ylabel=y_label)
    if along.names:
        codes = np.unique(along.values)[:: 1 + len(along.names) // 25]
        panel.set_xticks(
            codes,
            [along.name_of(code) for code in codes],
            rotation=50,
            ha="right",
            rotation_mode="anchor",
        )
        panel.set_xmargin(0.08)
