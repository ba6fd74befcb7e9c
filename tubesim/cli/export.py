"""`tubesim export`."""

from pathlib import Path
from typing import Annotated

import typer

from tubesim.cli import options, terminal


def export(
    file: Annotated[Path, typer.Argument(metavar="RESULT.h5")],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="The CSV file.")] = None,
    units: options.Units = "si",
) -> None:
    """Write a run's profiles, or a sweep with one row a case, as CSV."""
    from tubesim.results.export import export_csv
    from tubesim.results.reading import load_result

    path = options.output_path(output, f"{file.stem}.csv", file)
    export_csv(load_result(file), path, units)
    terminal.note(f"Wrote {path}")
