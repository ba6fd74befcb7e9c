"""`tubesim plot`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from tubesim.cli import options, terminal
from tubesim.support.errors import CaseError


def plot(
    files: Annotated[
        list[Path], typer.Argument(metavar="RESULT.h5...", help="Several runs are overlaid.")
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .png, .svg or .pdf file.")
    ] = None,
    kind: Annotated[
        Literal["profiles", "map", "sweep"] | None,
        typer.Option(help="By default, profiles of a run and sweep of a sweep."),
    ] = None,
    against: Annotated[
        Literal["z", "quality"], typer.Option(help="The profiles' horizontal axis.")
    ] = "z",
    results: Annotated[
        list[str] | None,
        typer.Option("--result", help="A summary entry for a sweep's figure. Repeatable."),
    ] = None,
    units: options.Units = "si",
) -> None:
    """Draw results: profiles along the tube, the flow-pattern map, or a sweep."""
    from tubesim.plots import style
    from tubesim.results.reading import load_result
    from tubesim.results.result import Result

    path = options.output_path(output, f"{files[0].stem}.png", *files)
    style.check_format(path)
    loaded = [load_result(file) for file in files]
    runs = [result for result in loaded if isinstance(result, Result)]
    titles = [result.provenance.title for result in loaded]
    labels = next(
        (each for each in (titles, [f.stem for f in files]) if len(set(each)) == len(files)),
        list(map(str, files)),
    )
    if kind == "sweep" or len(runs) < len(loaded):
        if kind not in (None, "sweep") or len(loaded) > 1 or isinstance(loaded[0], Result):
            raise CaseError(
                "--kind sweep draws one sweep's file; profiles and map draw single runs"
            )
        from tubesim.plots.sweep import sweep_figure

        figure = sweep_figure(loaded[0], results or (), units)
    elif kind == "map":
        from tubesim.plots.pattern_map import map_figure

        with terminal.showing_preparation():
            figure = map_figure(dict(zip(labels, runs, strict=True)), units)
    else:
        from tubesim.plots.profiles import profiles_figure

        figure = profiles_figure(dict(zip(labels, runs, strict=True)), against, units)
    style.save(figure, path)
    terminal.note(f"Wrote {path}")
