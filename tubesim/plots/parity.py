"""Predicted against measured."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tubesim.case.units import System
from tubesim.plots import style
from tubesim.studies.validation.ranking import Ranking, Validation

_MARKERS = ("o", "s", "^", "D")


@style.styled
def parity_figure(validation: Validation, title: str, system: System = "si") -> Figure:
    """A panel for each ranking, with its two best models and the default."""
    columns = min(len(validation.rankings), 3)
    rows = math.ceil(len(validation.rankings) / columns)
    figure = Figure(figsize=(0.4 + 4.8 * columns, 0.3 + 4.8 * rows))
    for index, ranking in enumerate(validation.rankings):
        _draw(figure.add_subplot(rows, columns, index + 1), ranking, system)
    figure.suptitle(style.as_text(title, 45 * columns))
    return figure


def _draw(panel: Axes, ranking: Ranking, system: System) -> None:
    check, dimension = ranking.check, ranking.check.dimension
    shown = [score for place, score in enumerate(ranking.scores) if place < 2 or score.is_default][
        :4
    ]
    measured, many = dimension.to_shown(check.measured, system), len(check.measured) > 2000
    predictions = [dimension.to_shown(score.predicted, system) for score in shown]
    for index, (score, predicted) in enumerate(zip(shown, predictions, strict=True)):
        panel.plot(
            measured,
            predicted,
            _MARKERS[index],
            markersize=1.0 if many else 4.0,
            markeredgewidth=0.0,
            alpha=0.3 if many else 0.75,
            color=style.color(index),
            zorder=9 - index,
            rasterized=many,
            label=style.as_text(score.model + " (default)" * score.is_default, 50),
        )
    low, high = np.nanmin([measured, *predictions]), np.nanmax([measured, *predictions])
    logarithmic = not check.by_difference and high > 10.0 * low > 0.0
    margin = 0.05 * (high - low) or 1.0
    ends = np.array([low / 1.3, 1.3 * high] if logarithmic else [low - margin, high + margin])
    panel.plot(ends, ends, color="black", linewidth=0.8, zorder=10)
    for factor in () if check.by_difference else (0.7, 1.3):
        panel.plot(
            ends,
            factor * ends,
            "--",
            color="black",
            linewidth=0.8,
            zorder=10,
            label="±30 %" * (factor > 1),
        )
    panel.set(xlim=ends, ylim=ends, title=check.title.capitalize())
    panel.set(
        xlabel=style.axis_label("measured", dimension, system),
        ylabel=style.axis_label("predicted", dimension, system),
    )
    if logarithmic:
        style.use_log_scale(panel)
    legend = panel.legend(loc="upper left", markerscale=5.0 if many else 1.3, frameon=True)
    for handle in filter(None, legend.legend_handles):
        handle.set_alpha(1.0)
