"""`tubesim schema`."""

from tubesim.cli import terminal


def schema() -> None:
    """Print the JSON Schema of a case file, for an editor's completion."""
    from tubesim.case.json_schema import case_schema

    terminal.print_json(case_schema())
