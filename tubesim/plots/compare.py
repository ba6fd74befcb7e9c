"""The spread of one case's answers over the models of a slot."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from tubesim.case.units import System
from tubesim.plots import style
from tubesim.studies.compare import Comparison

_SHOWN = {"friction": ("friction_gradient", "pressure_drop"), "void": ("void_fraction", "charge")}
_BY_WALL = ("wall_temperature", "max_wall_temperature")


@style.styled
def comparison_figure(comparison: Comparison, system: System = "si") -> Figure:
    """Every model's profile, beside a ranking that also serves as the legend."""
    result, names = comparison.result, comparison.names
    profile, total = _SHOWN.get(comparison.slot) or (
        _BY_WALL if comparison.slot in ("chf", "post_dryout") else ("htc", "mean_htc")
    )
    figure = Figure(figsize=(11.0, max(4.2, 1.6 + 0.23 * len(names))))
    along, ranking = figure.subplots(1, 2, width_ratios=[1.5, 1.0])
    z, curves, totals = (
        group.labels[name].dimension.to_shown(group[name], system)
        for group, name in (
            (result.profiles, "z"),
            (result.profiles, profile),
            (result.summary, total),
        )
    )
    if (z == z[0]).all():
        along.fill_between(
            z[0], np.fmin.reduce(curves), np.fmax.reduce(curves), color="#EEEEEE", zorder=0
        )
    order = np.argsort(np.nan_to_num(totals, nan=-np.inf))
    for row, index in enumerate(order):
        color, dashes = (
            style.color(row),
            style.LINE_STYLES[row // len(style.LINE_COLORS) % len(style.LINE_STYLES)],
        )
        along.plot(z[index], curves[index], color=color, linestyle=dashes, linewidth=1.2)
        ranking.plot(
            [0.0, 0.1],
            [row, row],
            color=color,
            linestyle=dashes,
            transform=ranking.get_yaxis_transform(),
        )
        fill = color if comparison.within_range[index] else "white"
        ranking.plot(totals[index], row, "o", color=color, markerfacecolor=fill)
    labels = [style.as_text(names[i], 40) + " (stopped)" * bool(np.isnan(totals[i])) for i in order]
    ranking.set_yticks(range(len(order)), labels)
    ranking.set_xmargin(0.22)
    for axis, group, name in (
        (along.xaxis, result.profiles, "z"),
        (along.yaxis, result.profiles, profile),
        (ranking.xaxis, result.summary, total),
    ):
        axis.set_label_text(
            style.axis_label(group.labels[name].long_name, group.labels[name].dimension, system)
        )
    keys = [
        Line2D([], [], marker="o", linestyle="", color="#444444", markerfacecolor=fill, label=label)
        for fill, label in (("#444444", "within its range"), ("white", "outside its range"))
    ]
    figure.legend(handles=keys, loc="outside lower right", ncols=2)
    figure.suptitle(
        style.as_text(f"{result.provenance.title}: {comparison.slot.replace('_', ' ')} models")
    )
    return figure
