"""The names of keys: one spelling for each, and help with those that are not known."""

import re
from collections.abc import Mapping
from typing import Any

from seakeep.reading.numbers import quote
from seakeep.study.definition import Keys, axis_name
from seakeep.study.schema import KEYS, SECTIONS
from seakeep.study.values import suggestion

MOST_KEYS = 500

_OTHER_WORDS = {
    "velocity": "speed",
    "weight": "loading.mass",
    "displacement": "loading.mass",
    "kg": "loading.vcg",
    "width": "hull.beam",
    "breadth": "hull.beam",
    "beta": "hull.deadrise",
    "rho": "water.density",
    "amplitude": "waves.height",
    "wavelength": "waves.length",
    "hs": "waves.significant_height",
    "tp": "waves.peak_period",
}


def canonical(name: object) -> str:
    """In lower case, with _ between words."""
    parts = str(name).lower().split(".")
    return ".".join(re.sub(r"[\s-]+", "_", part.strip()) for part in parts)


def flatten(tree: Mapping[Any, Any], problems: list[str]) -> Keys:
    """Sections of keys as dotted keys, in their order. None stands for no key."""
    keys: Keys = {}
    for name, value in tree.items():
        name, items = canonical(name), [(canonical(name), value)]
        if isinstance(value, Mapping) and name not in KEYS and "." not in name:
            items = [(f"{name}.{canonical(inner)}", item) for inner, item in value.items()]
        for key, item in items:
            if key in keys:
                problems.append(f"{shown(key)}: this key is given twice. Keep one.")
            elif item is not None:
                keys[key] = item
    return keys


def is_known(key: str) -> bool:
    return key in KEYS or key.startswith(("points.", "limits."))


def shown(key: str) -> str:
    """A key that a user wrote, fit for a message."""
    return quote(key)[1:-1]


def intended(key: str) -> str | None:
    """The key that an unknown one was probably meant to be."""
    group, _, name = key.rpartition(".")
    group = suggestion(group, SECTIONS) or ""
    if group in ("points", "limits"):
        return f"{group}.{name}"
    siblings = {k.rpartition(".")[2]: k for k in KEYS if k.rpartition(".")[0] == group}
    anywhere = {
        spelling: k for k in reversed(KEYS) for spelling in (axis_name(k), k.split(".")[-1])
    }
    elsewhere = _OTHER_WORDS | anywhere
    if name in siblings or name in elsewhere:
        return siblings.get(name) or elsewhere[name]
    if near := suggestion(name, siblings):
        return siblings[near]
    return elsewhere.get(suggestion(name, elsewhere) or "")


def unknown(key: str) -> str:
    """The problem to report for a key that the schema lacks."""
    if key in SECTIONS:
        return f"{key}: this is a section and not a value. Write [{key}] once, with its keys below."
    group, meant = key.rpartition(".")[0], intended(key)
    if meant is None:
        near = [k.partition(".")[2] for k in KEYS if k.startswith(f"{group}.")]
        known = near or [*(k for k in KEYS if "." not in k), *(f"[{name}]" for name in SECTIONS)]
        return f"{shown(key)}: there is no such key. Remove it, or use one of: {', '.join(known)}."
    where = ""
    if group and "." not in meant:
        where = " It belongs at the top, above the first section."
    return f"{shown(key)}: there is no such key. Did you mean {shown(meant)}?{where}"
