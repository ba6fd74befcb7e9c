"""The one reader of CSV files: profiles, run tables, measurements and look-up tables."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from tubesim.case.numerals import decimal_mark_of, plain
from tubesim.case.quantity import Quantity
from tubesim.case.text import decode, read_bytes
from tubesim.case.units import conversion, is_usual_unit
from tubesim.support.errors import CaseError, quoted

MAX_MEGABYTES = 100
MAX_COLUMNS = 1000

_DELIMITERS = ("\t", ";", ",", "|", " ")
_HEADER_SEARCH_ROWS = 30
_BRACKETED = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))")
_STARTS_AS_NUMBER = re.compile(r"[+-]?[.,]?[0-9]")

Namer = Callable[[str], str | None]  # from a header's folded name to the caller's own


class Row(NamedTuple):
    line: int
    cells: list[str]


class Column(NamedTuple):
    position: int
    header: str
    name: str | None  # None if the caller does not know it
    unit: str


@dataclass(frozen=True)
class Sheet:
    path: Path
    columns: list[Column]
    rows: list[Row]
    decimal_mark: str

    def column(self, name: str) -> Column | None:
        found = [column for column in self.columns if column.name == name]
        if len(found) > 1:
            headers = " and ".join(quoted(column.header) for column in found)
            raise CaseError(f"{self.path}: the columns {headers} both give {name}")
        return found[0] if found else None

    def check_unit(self, column: Column, quantity: Quantity) -> None:
        try:
            conversion(column.unit, quantity.dimension)
        except CaseError as error:
            raise CaseError(f"{self.path}, column {quoted(column.header)}: {error}") from None

    def number(self, row: Row, column: Column, quantity: Quantity) -> float:
        if not (cell := row.cells[column.position]):
            raise CaseError("the cell is empty")
        return quantity.read(cell, column.unit, self.decimal_mark)

    def numbers(
        self, column: Column, quantity: Quantity, blank: float | None = None
    ) -> list[float]:
        """A whole column in SI. A bad cell is an error, and so is an empty one without `blank`."""
        self.check_unit(column, quantity)
        values = []
        for row in self.rows:
            try:
                stands_in = blank if not row.cells[column.position] else None
                values.append(
                    self.number(row, column, quantity) if stands_in is None else stands_in
                )
            except CaseError as error:
                raise self.error(row, column, str(error)) from None
        return values

    def error(self, row: Row, column: Column, problem: str) -> CaseError:
        return CaseError(f"{self.path}, line {row.line}, column {quoted(column.header)}: {problem}")


def read_sheet(path: Path, namer: Namer) -> Sheet:
    return parse_sheet(decode(read_bytes(path, MAX_MEGABYTES), path), path, namer)


def parse_sheet(text: str, path: Path, namer: Namer) -> Sheet:
    """The header is the first row with the most names that `namer` knows."""
    text = plain(text)
    declared = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    text = text[declared.end() - 1 :] if declared else text
    try:
        layouts = [_layout(text, d, namer) for d in ([declared[1]] if declared else _DELIMITERS)]
        _, delimiter, first = max(layouts, key=lambda layout: layout[0])
        rows = list(_rows(text, delimiter))[first:]
    except csv.Error as error:
        raise CaseError(f"{path} cannot be read as CSV: {error}") from None
    if not rows:
        raise CaseError(f"{path} is empty")
    if _is_numeric(rows[0]):
        headers = [f"{i + 1}" if cell else "" for i, cell in enumerate(rows[0].cells)]
    else:
        headers = rows.pop(0).cells
    units = rows.pop(0).cells if rows and _is_units(rows[0]) else []
    rows = [row for row in rows if row.cells != headers]
    if not rows:
        raise CaseError(f"{path} has a header but no rows")
    for row in rows:
        if len(row.cells) > len(headers):
            hint = " Are these decimal commas, in a comma-separated file?" * (delimiter == ",")
            raise CaseError(f"{path}, line {row.line}: there are more cells than headers.{hint}")
        row.cells.extend([""] * (len(headers) - len(row.cells)))
    columns = [
        _column(position, header, namer, unit.strip("[]"))
        for position, (header, unit) in enumerate(
            itertools.zip_longest(headers, units, fillvalue="")
        )
        if header
    ]
    return Sheet(path, columns, rows, _decimal_mark(rows, columns, delimiter))


def fold(name: str) -> str:
    """A key or header without its differences of case and spacing."""
    return re.sub(r"[\s_-]+", "_", plain(name).strip().casefold())


def folded(table: Mapping[Any, Any]) -> dict[str, Any]:
    return {fold(str(key)): value for key, value in table.items()}


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    for raw in reader:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise csv.Error(f"line {reader.line_num} has more than {MAX_COLUMNS} columns")
        if cells and not cells[0].startswith(("# ", "```")):
            yield Row(reader.line_num, cells)


def _layout(text: str, delimiter: str, namer: Namer) -> tuple[tuple[bool, int, int], str, int]:
    """How well a delimiter explains the file, and which row it then starts at."""
    try:
        rows = list(itertools.islice(_rows(text, delimiter), _HEADER_SEARCH_ROWS))
    except csv.Error:
        rows = []
    best, first = (False, 0, 0), 0
    for index, (_, cells) in enumerate(rows):
        known = sum(_column(0, cell, namer).name is not None for cell in cells)
        width = max((len(row.cells) for row in rows[index + 1 :]), default=0)
        filled = sum(map(bool, cells))
        fits = width == len(cells) and (known > 0 or filled > 1)
        if (score := (fits or known > 1, known, fits)) > best:
            best, first = score, index
    return best, delimiter, first


def _column(position: int, header: str, namer: Namer, unit: str = "") -> Column:
    if len(header) > 200:
        return Column(position, header, None, unit)
    if name := namer(fold(header)):
        return Column(position, header, name, unit)
    match = _BRACKETED.fullmatch(header)
    if match:
        unit = match[2] or match[3] or unit
        if name := namer(fold(match[1])):
            return Column(position, header, name, unit)
    # The unit may follow as in "z / mm", "z, mm", "z in mm" or "mass_flux_kg_m2s".
    for gap in reversed(list(re.finditer(r" in |\s*[/,_ ]\s*", header))):
        suffix = header[gap.end() :].replace("_", "/")
        if is_usual_unit(suffix):
            if name := namer(fold(header[: gap.start()])):
                return Column(position, header, name, suffix)
            unit = unit if match else suffix
    return Column(position, header, None, unit)


def _is_numeric(row: Row) -> bool:
    return all(_STARTS_AS_NUMBER.match(cell) for cell in row.cells if cell)


def _is_units(row: Row) -> bool:
    cells = [cell.strip("[]") for cell in row.cells]
    return all(cell in ("", "-", "(-)") or is_usual_unit(cell) for cell in cells)


def _decimal_mark(rows: Sequence[Row], columns: Sequence[Column], delimiter: str) -> str:
    """The mark that the file's numbers show. It decides those like 1,500 that could be either."""
    known = [column for column in columns if column.name]
    places = [column.position for column in (known if len(known) > 1 else columns)]
    cells = {row.cells[place] for row in rows for place in places}
    marks = {decimal_mark_of(cell) for cell in cells} - {""}
    if len(marks) == 1:
        return marks.pop()
    return "?" if marks or delimiter == ";" else ""
