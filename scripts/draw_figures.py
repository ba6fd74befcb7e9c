"""Draw the manual's figures from the shipped cases."""

from pathlib import Path

from matplotlib.figure import Figure

import tubesim
from tubesim.plots import style
from tubesim.plots.profiles import profiles_figure

ROOT = Path(__file__).parents[1]
FIGURES = ROOT / "docs" / "figures"


@style.styled
def kandlbinder_figure() -> Figure:
    figure = Figure(figsize=(9.0, 6.2))
    names = ("pentane", "isooctane", "binary", "ternary")
    for panel, name in zip(figure.subplots(2, 2).flat, names, strict=True):
        case = tubesim.load_case(
            ROOT / "cases" / f"kandlbinder_{name}.toml", {"solver.cells": 1000}
        )
        equilibrium = case.with_values({"models": {"boiling": "chen", "subcooled": "chen"}})
        lines = {"after Barbosa and Hewitt": case, "equilibrium, Chen": equilibrium}
        for index, (label, each) in enumerate(lines.items()):
            profiles = tubesim.simulate(each).profiles
            dashes = style.LINE_STYLES[index]
            panel.plot(
                profiles["quality"], profiles["htc"], dashes, color=style.color(index), label=label
            )
        panel.set(
            title=case.name,
            xlabel="Equilibrium quality [-]",
            ylabel="Coefficient [W/m²K]",
            ylim=(0, None),
        )
    figure.legend(*panel.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


if __name__ == "__main__":
    evaporator = tubesim.simulate(tubesim.load_case(ROOT / "cases" / "r134a_evaporator.toml"))
    style.save(
        profiles_figure({evaporator.provenance.title: evaporator}), FIGURES / "evaporator.png"
    )
    style.save(kandlbinder_figure(), FIGURES / "kandlbinder.png")
