"""The planing calculators as they are typed."""

import json
import math
import shlex

import pytest
from pytest import approx

from seakeep import theory
from seakeep.cli.theory.command import CALCULATORS
from tests import commands

PLATE = "--deadrise 30 --mass 35 --inertia 13.2 --lcg 0.45 --vcg 0.155 --friction 0.003"
TANK = "--density 1000 --gravity 9.81"
EXAMPLES = {
    "entry": ("--deadrise 20° --immersion 50mm --speed 4 --density 1000", "force", 30788),
    "drop": (f"--deadrise 20 --beam 0.8 --mass 100 --speed 4 {TANK}", "peak_deceleration", 110.77),
    "v-plate": (f"{PLATE} --speed 8 {TANK} --beam 0.9 --length 2", "trim", 3.955),
    "porpoising": (f"{PLATE} --speed 12 {TANK}", "onset_speed", 20.08),
    "v-plate-response": (f"{PLATE} --speed 8 --wave-length 8 {TANK}", "heave_response", 1.5613),
    "v-plate-captive": (
        f"{PLATE} --speed 12 --model book --trim 4 --frequency 10rad/s --heave-amplitude 1mm "
        + TANK,
        "lift_amplitude",
        math.hypot(7.4324, 8.1969),
    ),
    "plate-2d": ("--length 2 --speed 8 --trim 4 --camber 1cm --depth 1.5", "lift", 16704),
    "parabola": ("--load 5kN/m --speed 8 --radius 20 --gravity 0", "wetted_length", 1.1375),
    "flat-plate": ("--beam 1 --draft 0.1 --trim 0.1rad --speed 20 --density 1000", "lift", 15024),
}


@pytest.fixture
def command(capsys):
    def run(line, code=0):
        ending, output, errors = commands.command(capsys, "theory", *shlex.split(line))
        assert ending == code, errors
        return errors if code else output

    return run


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_case_and_its_picture(name, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    options, result, expected = EXAMPLES[name]
    found = json.loads(command(f"{name} {options} --json --curves --plot picture.svg"))
    assert found[result] == approx(expected, rel=1e-3)
    assert "<path" in (tmp_path / "picture.svg").read_text(encoding="utf-8")
    assert result in command(f"{name} {options} --curves")


@pytest.mark.parametrize(
    "calculator",
    CALCULATORS.values(),
    ids=lambda each: each.name,
)
def test_a_table_shows_results_that_exist(calculator):
    kind = getattr(theory, calculator.name.replace("-", "_")).__annotations__["return"]
    assert set(calculator.headline) <= set(kind.quantities())


def test_a_table_keeps_the_rows_that_the_theory_can_answer(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    line = f"v-plate {PLATE} --beam 0.5 --speed 6:14:3 --model 1987,book"
    rows = json.loads(command(f"{line} --json --plot table.png"))
    assert [(row["speed"], row["model"]) for row in rows[:3]] == [
        (6, "1987"),
        (6, "book"),
        (10, "1987"),
    ]
    assert rows[0]["trim"] is None
    assert "chines are wet" in rows[0]["warnings"][0]
    assert rows[2]["trim"] == approx(3.45, abs=0.05)
    assert (tmp_path / "table.png").stat().st_size > 10_000
    assert "[1] Warning: the chines are wet" in command(line)


@pytest.mark.parametrize(
    ("typed", "speeds"),
    [
        ("2,4,6", [2, 4, 6]),
        ("'2, 4'", [2, 4]),
        ("2 --speed 4,5,6", [2, 4, 5, 6]),
        ("[3]", [3]),
        ("0.1:0.5:5", [0.1, 0.2, 0.3, 0.4, 0.5]),
        ("18:36km/h:2", [5, 10]),
        ("'18, 36 km/h'", [5, 10]),
        ("'1,5; 2,5'", [1.5, 2.5]),
    ],
)
def test_lists_and_ranges(typed, speeds, command):
    rows = json.loads(command(f"entry --deadrise 20 --immersion 0.05 --json --speed {typed}"))
    assert [row["speed"] for row in rows] == approx(speeds)
    assert [row["force"] for row in rows] == approx([1972.3 * v * v for v in speeds], rel=1e-4)


def test_a_list_of_depths_may_start_with_deep(command):
    rows = json.loads(command("plate-2d --length 2 --speed 8 --trim 4 --depth deep,3,1 --json"))
    assert [row["depth"] for row in rows] == [None, 3, 1]


def test_a_body_of_revolution_has_a_whole_mass(command):
    line = "--radius 0.5 --axisymmetric --mass 0.1t --impulse 500 --density 1000 --json"
    assert json.loads(command(f"impact {line}"))["speed"] == approx(500 / (100 + 125 * math.pi / 3))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("entry --deadrise 20 --immersion -1 --speed 4", "--immersion: must be above zero"),
        ("entry --deadrise 20 --immersion 0,05 --speed 4", "ambiguous"),
        ("drop --deadrise 20 --mass 100 --speed 4kg", "--speed"),
        ("plate-2d --length 2 --speed 3.1316 --trim 4 --depth 1", "critical speed"),
        ("flat-plate --beam 1 --draft -0.1 --trim 4 --speed 20", "clear of the water"),
        (f"v-plate {PLATE} --speed 8 --model 1984", "choose from"),
    ],
)
def test_bad_input(line, words, command):
    assert words in command(line, code=2)
