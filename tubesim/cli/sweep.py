"""`tubesim sweep`."""

from pathlib import Path
from typing import Annotated

import typer

from tubesim.cli import destinations, options, terminal
from tubesim.support import progress


def sweep(
    case_file: options.CaseFile,
    output: options.ResultFile = None,
    table: Annotated[
        Path | None,
        typer.Option(help="A CSV or .xlsx file with one run a row, and dotted keys as headers."),
    ] = None,
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", min=1, help="Threads; by default one a core.")
    ] = None,
    summary_only: Annotated[
        bool, typer.Option("--summary-only", help="Write no profiles.")
    ] = False,
    resume: Annotated[
        bool, typer.Option("--resume", help="Go on with an interrupted sweep.")
    ] = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")
    ] = None,
    settings: options.Settings = None,
    force: options.Force = False,
    plot: options.Plot = False,
) -> None:
    """Run a case's [sweep] and [sample], or a table of runs, into one file."""
    import numpy as np

    from tubesim.local.codes import is_refusal
    from tubesim.studies.sweep.run import sweep as run_sweep

    try:
        with options.working_on(case_file, settings) as case:
            destination = options.result_file(output, "sweep", case_file, case, force, table)
            path = destination.path

            def on_start(done: int) -> None:
                destination.make_room()
                if done:
                    terminal.note(f"Resuming after {done:,} finished cases")

            with progress.bar_of_cases(terminal.console(stderr=True), on_start) as update:
                result = run_sweep(
                    case,
                    jobs=jobs,
                    profiles=not summary_only,
                    table=table,
                    output=path,
                    resume=resume,
                    scheduler=scheduler,
                    progress=update,
                    force=True,
                )
    except KeyboardInterrupt:
        terminal.note("Interrupted. The finished cases are kept: add --resume to go on.", "yellow")
        raise typer.Exit(terminal.INTERRUPTED) from None
    counts = result.status_counts()
    terminal.say(f"{result.provenance.title}: {len(result):,} cases\n", "bold")
    terminal.table(
        [(name, f"{count:,}") for name, count in counts.items()],
        ["status", "cases"],
        numeric=[1],
    )
    terminal.say()
    terminal.table(
        [(slot, result.models[slot]) for slot in result.provenance.consulted], ["slot", "model"]
    )
    terminal.say_notes(result.notes)
    terminal.warn(result.warnings)
    written = [path]
    if plot and "ok" in counts:
        from tubesim.plots import style

        written.append(destinations.figure_beside(path, [case_file]))
        style.save(result.plot(), written[1])
    terminal.note(f"Wrote {' and '.join(map(str, written))}")
    if "ok" not in counts:
        terminal.error("no case of the sweep ended well")
        raise typer.Exit(2 if is_refusal(np.asarray(result.summary.stored["status"])).all() else 1)
