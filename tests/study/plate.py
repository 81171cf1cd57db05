"""A sound study to vary."""

import tomllib

import pytest

from seakeep import InputError, Study

TEXT = """\
model = "zarnick"
speed = 8.0

[hull]
length = 2.0
beam = 0.9
deadrise = 30

[loading]
mass = 35
inertia = 13.2
lcg = 0.45
vcg = 0.155

[waves]
height = 0.07
length = 3.0
"""

JONSWAP = {"spectrum": "jonswap", "significant_height": 0.1, "peak_period": 1.5}


def plate(changes=None):
    study = Study(**tomllib.loads(TEXT))
    return study.replace(changes) if changes else study


def saved(folder, text=TEXT, encoding="utf-8"):
    path = folder / "моя лодка.toml"
    path.write_bytes(text.encode(encoding))
    return path


def problems(action, *arguments):
    with pytest.raises(InputError) as caught:
        action(*arguments)
    return caught.value.problems
