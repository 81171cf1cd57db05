"""A calculator's results as plain text. No column is ever cut or wrapped to fit the terminal."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from seakeep.cli.common import format_number
from seakeep.theory.result import Result


def print_result(result: Result, curves: bool) -> None:
    about = result.quantities()
    values = result.to_dict()
    lines = [
        [name, _cell(value), _units(about[name].units), about[name].long_name]
        for name, value in values.items()
        if name in about and value is not None
    ]
    _print_columns(lines, "<><<")
    for warning in result.warnings:
        print(f"Warning: {warning}")
    if curves:
        _print_curves(result)


def print_table(
    rows: Sequence[Mapping[str, Any]], names: Sequence[str], units: Mapping[str, str]
) -> None:
    """One line a case, with its warnings numbered beside it and spelled out below."""
    names = [name for name in names if any(row[name] is not None for row in rows)]
    numbers: dict[str, int] = {}
    lines = [[*names, ""], [*(_units(units[name]) for name in names), ""]]
    for row in rows:
        marks = [f"[{numbers.setdefault(text, len(numbers) + 1)}]" for text in row["warnings"]]
        lines.append([*(_cell(row[name]) for name in names), " ".join(marks)])
    _print_columns(lines, ">" * len(names) + "<")
    for text, number in numbers.items():
        print(f"[{number}] Warning: {text}")


def _print_curves(result: Result) -> None:
    """Neighbouring curves of one length share a table; a matrix has its own."""
    units = result.units
    arrays = {name: getattr(result, name) for name in units}
    tables: list[dict[str, Any]] = []
    shape = None
    for name, values in arrays.items():
        if isinstance(values, np.ndarray):
            if values.ndim > 1 or values.shape != shape:
                tables.append({})
            tables[-1][name], shape = values, values.shape
    for table in tables:
        print()
        first, values = next(iter(table.items()))
        if values.ndim > 1:
            print(first, _units(units[first]))
            lines = [list(map(_cell, row)) for row in values.reshape(len(values), -1).tolist()]
        else:
            lines = [list(table), [_units(units[name]) for name in table]]
            lines += [list(map(_cell, row)) for row in zip(*table.values(), strict=True)]
        _print_columns(lines, ">" * len(lines[0]))


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    return "deep" if value == math.inf else format_number(value, 5)


def _units(units: str) -> str:
    return "" if units == "1" else units


def _print_columns(lines: list[list[str]], alignments: str) -> None:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = zip(line, alignments, widths, strict=True)
        print("  ".join(f"{cell:{side}{width}}" for cell, side, width in cells).rstrip())
