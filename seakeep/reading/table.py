"""A table as people save it: a title, a header with units, rows of numbers, and notes."""

import os
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from seakeep.arrays import Floats
from seakeep.errors import InputError
from seakeep.reading.grid import COMMENT_MARKS, Row, split_rows, spread
from seakeep.reading.numbers import DecimalMark, decimal_mark, looks_numeric, parse_number, quote
from seakeep.reading.text import read_text
from seakeep.reading.units import is_common_unit, split_quantity, unit_scale

__all__ = ["Column", "Row", "Table", "is_gap", "parse_table", "read_table", "split_heading"]

_GAPS = frozenset(["", "x", "-", "--", "---", "—", "–", "?", "na", "n/a", "#n/a", "nan", "null"])
_INDEX_NAMES = frozenset(["", "#", "index", "idx", "id", "no", "nr", "n", "№", "row", "unnamed_0"])
_LONGEST_PREAMBLE = 500


@dataclass(frozen=True)
class Column:
    index: int
    """Of its cell in a row."""
    heading: str
    """As written; empty if the table has no header."""
    name: str
    """The heading in lower case, without its unit, and with _ between words."""
    unit: str | None


@dataclass(frozen=True)
class Table:
    path: str
    grid: list[Row]
    """Every row that is not blank, title and notes too: for tables laid out in rows."""
    decimal: DecimalMark
    header: Row | None
    columns: tuple[Column, ...]
    """Without an index column."""
    rows: list[Row]
    """Those from the first row of numbers to the last, without comments; perhaps none."""
    notes: list[str]
    """The text above the header and below the numbers."""

    def find(self, *names: str) -> Column | None:
        """The column with the first of these names that any has, in any case or spacing."""
        for name in names:
            wanted, unit = split_heading(name)
            found = [c for c in self.columns if c.name == wanted and unit in (None, c.unit)]
            if len(found) > 1:
                raise InputError(
                    f"{self.path}: {len(found)} columns are named {quote(name)}. Rename the others."
                )
            if found:
                return found[0]
        return None

    def place(self, row: Row, index: int) -> str:
        return f"{self.path}, line {row.line}, column {index + 1}"

    def number(
        self, row: Row, index: int, kind: str | None = None, unit: str | None = None
    ) -> float:
        """One cell, as written; or, given its kind, in SI from its own unit or else `unit`."""
        cell = row.cell(index)
        try:
            if is_gap(cell):
                raise InputError("a value is missing. Fill it in, or cut the table short of it.")
            if kind is None:
                return parse_number(cell, self.decimal)
            number, own_unit = split_quantity(cell, kind, decimal=self.decimal)
            unit = own_unit or unit
            return number * unit_scale(unit, kind) if unit else number
        except InputError as error:
            raise InputError(f"{self.place(row, index)}: {error}") from None

    def numbers(self, column: Column, kind: str | None = None, unit: str | None = None) -> Floats:
        """A whole column, as written; or, given its kind, in SI.

        `unit` serves where neither the cell nor the header has one. A gap is an InputError.
        """
        unit, scale = column.unit or unit, 1.0
        if kind and unit:
            try:
                scale = unit_scale(unit, kind)
            except InputError as error:
                raise InputError(f"{self.path}, column {column.index + 1}: {error}") from None
        plain = self._plain_numbers(column.index)
        if plain is not None:
            return plain * scale
        return np.array([self.number(row, column.index, kind, unit) for row in self.rows])

    def _plain_numbers(self, index: int) -> Floats | None:
        """The quick way through a long and clean column."""
        try:
            cells = [row.cells[index] for row in self.rows]
            if self.decimal == ",":
                cells = [cell.replace(".", "?").replace(",", ".") for cell in cells]
            values = np.fromiter(map(float, cells), float, len(cells))
        except (IndexError, ValueError):
            return None
        return values if np.isfinite(values).all() else None


def is_gap(cell: str) -> bool:
    """Whether a cell is empty or holds a usual mark for no value."""
    return cell.lower() in _GAPS


def split_heading(heading: str) -> tuple[str, str | None]:
    """Name and unit from `Keel height (mm)`, `time [s]`, `x, m`, `x/m`, `x in m` or `x_m`."""
    heading, unit = " ".join(heading[:200].split()), None
    if parts := re.fullmatch(r"(.*)[(\[{]([^()\[\]{}]*)[)\]}]\W*", heading):
        heading, unit = parts[1], re.sub(r"^in +", "", parts[2].strip()) or None
    else:
        for parting in re.finditer(r"(?<=\S)(?: in |, *| */ *|[ _])", heading):
            if is_common_unit(ending := heading[parting.end() :]):
                heading, unit = heading[: parting.start()], ending
                break
    return re.sub(r"[^\w№]+", "_", heading.lower()).strip("_"), unit


def read_table(path: str | os.PathLike[str], *, limit_bytes: int) -> Table:
    return parse_table(read_text(path, limit_bytes=limit_bytes), path)


def parse_table(text: str, path: str | os.PathLike[str]) -> Table:
    """As `read_table`, for text already read; `path` is for messages."""
    grid = split_rows(text, str(path))
    sample = [row for row in spread(grid) if not row.is_comment]
    numeric = _numeric_columns(sample)
    first, last = _extent(grid, numeric)
    width = max(numeric, default=-1) + 1
    top, header, units = _header(grid[:first], numeric)
    repeated = header.cells if header else None
    rows = [row for row in grid[first:last] if not row.is_comment and row.cells != repeated]
    if header:
        _refuse_split_numbers(str(path), header, rows)
    marks = {decimal_mark(cell) for row in spread(rows or grid, 2000) for cell in row.cells[:200]}
    marks.discard(None)
    return Table(
        path=str(path),
        grid=grid,
        decimal=marks.pop() if len(marks) == 1 else None,
        header=header,
        columns=_columns(header, units, rows, width),
        rows=rows,
        notes=[row.text for row in grid[:top] + grid[last:]],
    )


def _is_value(cell: str) -> bool:
    if looks_numeric(cell):
        return True
    try:
        unit = split_quantity(cell, "length")[1]
    except InputError:
        return False
    return is_common_unit(unit)


def _numeric_columns(sample: list[Row]) -> list[int]:
    """Where the rows that are mostly numbers have them."""
    counts: Counter[int] = Counter()
    total = 0
    for row in sample:
        found = [index for index, cell in enumerate(row.cells) if _is_value(cell)]
        if found and 2 * len(found) >= sum(not is_gap(cell) for cell in row.cells):
            counts.update(found)
            total += 1
    return sorted(index for index, count in counts.items() if 2 * count >= total)


def _extent(grid: list[Row], numeric: list[int]) -> tuple[int, int]:
    """Where the numbers begin and end."""

    def is_data(row: Row) -> bool:
        cells = [row.cell(index) for index in numeric]
        values = sum(map(_is_value, cells))
        words = sum(not is_gap(cell) for cell in cells) - values
        # A word where the first number belongs begins a title, a note or a total.
        labelled = (
            bool(cells) and not is_gap(cells[0]) and not cells[0].lstrip("+-−.")[:1].isdigit()
        )
        return values > 0 and values >= words and not labelled and not row.is_comment

    first = next((n for n, row in enumerate(grid[:_LONGEST_PREAMBLE]) if is_data(row)), None)
    if first is None:
        return 0, 0
    # A title may be a bare number, such as a year, above the true header.
    for n in range(first + 1, min(first + 4, len(grid) - 1)):
        thin = all(sum(map(_is_value, row.cells)) < len(numeric) for row in grid[first:n])
        if thin and _is_heading(grid[n], numeric) and not grid[n].is_comment:
            first = next((m for m in range(n, min(n + 4, len(grid))) if is_data(grid[m])), first)
            break
    last = next(n for n in range(len(grid), first, -1) if is_data(grid[n - 1]))
    return first, last


def _is_heading(row: Row, numeric: list[int]) -> bool:
    words = sum(bool(cell) and not _is_value(cell) for cell in row.cells)
    return words >= max(len(numeric) - 1, min(len(numeric), 2) - (not row.cells[0]))


def _header(above: list[Row], numeric: list[int]) -> tuple[int, Row | None, Row | None]:
    """How many rows of title there are, the header, and any row of units under it."""
    units = None
    # A comment may stand between a header and its numbers, or be the header.
    order = sorted(range(len(above)), key=lambda n: (above[n].is_comment, -n))
    for n in order:
        row = _uncommented(above[n], numeric[-1] + 1)
        if not row.cells or (above[n].is_comment and len(row.cells) != numeric[-1] + 1):
            continue
        if units is None and _are_units(row) and n > 0 and _is_heading(above[n - 1], numeric):
            units = row
        elif _is_heading(row, numeric):
            return n, row, units
    return len(above), None, None


def _uncommented(row: Row, width: int) -> Row:
    if not row.is_comment:
        return row
    first = row.cells[0].lstrip("".join(COMMENT_MARKS) + " ")
    keep = first or len(row.cells) == width  # A lone # may head an index column.
    return Row(row.line, (first, *row.cells[1:]) if keep else row.cells[1:])


def _are_units(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell and not _is_value(cell)]
    known = sum(cell[0] in "([" or is_common_unit(cell) for cell in cells)
    return 2 * known > len(cells)


def _columns(
    header: Row | None, units: Row | None, rows: list[Row], width: int
) -> tuple[Column, ...]:
    if header is None:
        return tuple(Column(index, "", "", None) for index in range(width))
    counts_rows = _counts_rows(rows)
    # R writes no heading at all above its index.
    shift = int(counts_rows and len(header.cells) == width - 1)
    columns = []
    for index in range(max(width, len(header.cells))):
        heading = header.cell(index - shift) if index >= shift else ""
        name, unit = split_heading(heading)
        if units and not unit and index >= shift:
            unit = units.cell(index - shift).strip("()[] -") or None
        columns.append(Column(index, heading, name, unit))
    if counts_rows and len(columns) > 1 and columns[0].name in _INDEX_NAMES:
        del columns[0]
    return tuple(column for column in columns if column.heading or _is_filled(column, rows))


def _is_filled(column: Column, rows: list[Row]) -> bool:
    return any(row.cell(column.index) for row in spread(rows))


def _counts_rows(rows: list[Row]) -> bool:
    return all(row.cells[0].isdecimal() for row in spread(rows))


def _refuse_split_numbers(path: str, header: Row, rows: list[Row]) -> None:
    """Commas that both part cells and mark decimals or thousands shift every later column."""
    allowed = len(header.cells) + _counts_rows(rows)
    if rows and len(rows[0].cells) <= len(header.cells):
        allowed = len(header.cells)
    for row in rows:
        if len(row.cells) > allowed and looks_numeric(row.cells[allowed]):
            raise InputError(
                f"{path}, line {row.line}: there are {len(row.cells)} values under the "
                f"{len(header.cells)} headings of line {header.line}. Give each column a heading; "
                "if numbers have commas in them, part the columns with semicolons."
            )
