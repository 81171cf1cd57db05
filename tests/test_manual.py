"""Run the manual's examples: each page in an empty folder, top to bottom."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(<!-- not run -->\s*)?^```(\w*)(?: (\S+))?\n(.*?)^```", re.M | re.S)

# One process a page, since starting one for each command would take most of the time.
RUNNER = """
import sys
from seakeep.cli.app import main

def command(words):
    sys.argv = words
    try:
        main()
    except SystemExit as ending:
        assert not ending.code, f"{words} ended with {ending.code}"
"""


def script_of(page):
    """Python blocks, `seakeep` lines of sh blocks, and blocks that name the file they show."""
    steps = []
    for skipped, language, name, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if skipped:
            continue
        if name:
            steps.append(f"open({name!r}, 'w', encoding='utf-8').write({text!r})")
        elif language == "python":
            steps.append(text)
        elif language == "sh":
            lines = (
                shlex.split(line, comments=True) for line in text.replace("\\\n", "").split("\n")
            )
            steps += [f"command({words!r})" for words in lines if words[:1] == ["seakeep"]]
    return "\n".join(steps)


@pytest.mark.parametrize("page", [p for p in PAGES if script_of(p)], ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path):
    script = tmp_path / "page.py"
    script.write_text(RUNNER + script_of(page), encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(PROJECT), "MPLBACKEND": "agg"}
    done = subprocess.run(
        [sys.executable, script], cwd=tmp_path, env=environment, capture_output=True, timeout=600
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-3000:]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", re.sub(r"`[^`]*`", "", text))
    assert [target for target in targets if not (page.parent / target).exists()] == []
