"""Tables of speeds and of sources, from a file or from rows of numbers."""

import os
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from seakeep.arrays import Floats
from seakeep.errors import InputError
from seakeep.reading.table import read_table
from seakeep.theory.checks import LARGEST
from seakeep.theory.wavemaking.course import SpeedTable

TableSource = str | os.PathLike[str] | Sequence[Sequence[float]] | Floats

LARGEST_FILE = 5_000_000
MOST_SOURCES = 5000


class _Heading(NamedTuple):
    kind: str
    names: tuple[str, ...]


_SPEEDS = (
    _Heading("time", ("time", "t", "seconds", "elapsed time")),
    _Heading("speed", ("speed", "velocity", "u", "v", "sog")),
)
_SOURCES = (
    _Heading("length", ("x",)),
    _Heading("length", ("y",)),
    _Heading("length", ("z",)),
    _Heading("flux", ("flux", "q", "strength")),
)


def _columns(
    keyword: str, source: TableSource, headings: Sequence[_Heading]
) -> tuple[Floats, Callable[[int], str]]:
    """The columns in SI, and what names the place of a row."""
    names = ", ".join(heading.names[0] for heading in headings)
    if isinstance(source, str | os.PathLike):
        table = read_table(source, limit_bytes=LARGEST_FILE)
        if not table.rows:
            raise InputError(f"{source}: there are no rows of numbers; give columns of {names}")
        found = [table.find(*heading.names) for heading in headings]
        if table.header is None and len(table.columns) == len(headings):
            found = list(table.columns)
        columns = []
        for column, heading in zip(found, headings, strict=True):
            if column is None:
                raise InputError(
                    f"{source}: no column is headed '{heading.names[0]}'; head the columns {names}"
                )
            columns.append(table.numbers(column, heading.kind))
        values = np.array(columns)

        def place(row: int) -> str:
            return f"{source}, line {table.rows[row].line}"
    else:
        try:
            values = np.array(source, dtype=float).T
        except (TypeError, ValueError):
            values = np.empty(0)
        if values.ndim != 2 or len(values) != len(headings) or not values.size:
            raise InputError(f"{keyword}: give a file, or rows of numbers ({names})")

        def place(row: int) -> str:
            return f"{keyword}: row {row + 1}"

    _refuse(
        ~(np.abs(values) <= LARGEST).all(axis=0), place, f"give finite numbers below {LARGEST:g}"
    )
    return values, place


def _refuse(bad: np.ndarray, place: Callable[[int], str], cure: str) -> None:
    if bad.any():
        raise InputError(f"{place(int(bad.argmax()))}: {cure}")


def speed_table_from(source: TableSource) -> SpeedTable:
    """Time is counted from the first row."""
    (times, speeds), place = _columns("speed_table", source, _SPEEDS)
    if len(times) < 2:
        raise InputError(f"{place(0)}: this is the only row; give two or more")
    rising = np.diff(times, prepend=-np.inf) > 1e-12
    _refuse(~rising, place, "the time must be later than in the row before")
    _refuse(speeds < 0, place, "the speed must be zero or more")
    return SpeedTable(times - times[0], speeds)


def sources_from(source: TableSource) -> Floats:
    """Rows x, y, z and flux."""
    values, place = _columns("table", source, _SOURCES)
    if values.shape[1] > MOST_SOURCES:
        raise InputError(f"{place(MOST_SOURCES)}: the limit is {MOST_SOURCES} sources; merge some")
    _refuse(
        values[2] >= 0, place, "the source is not under water; z is upward, so make it negative"
    )
    return values
