"""`tubesim cache`."""

from typing import Annotated, Literal

import typer

from tubesim.cli import terminal

_CONTENTS = {"code": "compiled code", "fluids": "property tables", "units": "unit factors"}


def cache(
    action: Annotated[
        Literal["show", "clear"], typer.Argument(help="Show the cache, or empty it.")
    ] = "show",
    clear: Annotated[bool, typer.Option("--clear", help="The same as `cache clear`.")] = False,
) -> None:
    """Show or clear the cache of tables and compiled code. TUBESIM_CACHE_DIR moves it."""
    from tubesim.support import cache as store

    if clear or action == "clear":
        terminal.say(f"Removed {store.clear()} entries from {store.directory()}")
        return
    terminal.say(f"The cache is in {store.directory()}")
    rows = []
    for kind, contents in _CONTENTS.items():
        entries = store.entries(kind)
        megabytes = sum(path.stat().st_size for path in entries) / 1e6
        names = sorted({path.name.rpartition("-")[0] for path in entries} - {"names", "brines"})
        rows.append(
            (contents, str(len(entries)), f"{megabytes:.1f}", ", ".join(names) * (kind == "fluids"))
        )
    terminal.table(rows, ["", "entries", "MB", ""], numeric=[1, 2])
