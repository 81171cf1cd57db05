"""Results as a stream of rows, one a case, with flags in words."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from seakeep.results.layout import FLAGS, WHOLE_FORMAT
from seakeep.results.reading import Results, slabs

_ROWS_AT_ONCE = 2000


def headings(results: Results) -> dict[str, dict[str, Any]]:
    """The name and attributes of each entry of a row: axes, flags, results."""
    axes = {name: axis.attributes for name, axis in results.axes.items()}
    return axes | {name: results.attributes_of(name) for name in _variables(results)}


def rows(
    results: Results, axes: Mapping[str, np.ndarray] | None = None
) -> Iterator[dict[str, Any]]:
    """Plain values, with None for a number that is absent and lists of words for flags.

    `axes` may hold more axes than the results have; rows then repeat along those.
    """
    axes = axes or {name: axis.values for name, axis in results.axes.items()}
    shape = tuple(len(values) for values in axes.values())
    own = [position for position, name in enumerate(axes) if name in results.axes]
    converters = {name: _converter(results.attributes_of(name)) for name in _variables(results)}
    grids = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij", copy=False), strict=True))
    for slab in slabs(shape, _ROWS_AT_ONCE):
        key = [index if isinstance(index, slice) else slice(index, index + 1) for index in slab]
        key += [slice(None)] * (len(shape) - len(key))
        extent = [len(range(size)[index]) for size, index in zip(shape, key, strict=True)]
        columns = {name: grid[tuple(key)].ravel().tolist() for name, grid in grids.items()}
        for name, convert in converters.items():
            values = results.read(name, tuple(key[position] for position in own))
            spanned = own[: values.ndim]  # a history's flags do not span its samples
            values = values.reshape([n if at in spanned else 1 for at, n in enumerate(extent)])
            columns[name] = convert(np.broadcast_to(values, extent).ravel())
        for row in zip(*columns.values(), strict=True):
            yield dict(zip(columns, row, strict=True))


def flag_words(attributes: Mapping[str, Any]) -> dict[int, str]:
    """The word for each value or mask of a flag, as the file itself gives them."""
    codes = attributes["flag_values" if "flag_values" in attributes else "flag_masks"]
    return dict(zip(codes.tolist(), attributes["flag_meanings"].split(), strict=True))


def _variables(results: Results) -> list[str]:
    return list(dict.fromkeys([*FLAGS, *results.names]))


def _converter(attributes: Mapping[str, Any]) -> Callable[[np.ndarray], list[Any]]:
    if "flag_meanings" in attributes:
        words = flag_words(attributes)
        if "flag_values" in attributes:
            return lambda codes: [words[code] for code in codes.tolist()]
        spell = cache(lambda code: [word for mask, word in words.items() if code & mask])
        return lambda codes: [spell(code) for code in codes.tolist()]
    kind = int if attributes.get("C_format") == WHOLE_FORMAT else float

    def numbers(values: np.ndarray) -> list[Any]:
        if values.dtype == np.float32:
            values = values.astype(str).astype(float)  # 0.1, not 0.10000000149011612
        return [kind(value) if math.isfinite(value) else None for value in values.tolist()]

    return numbers
