"""The public names are the same to a type checker and at run time, and the manual has them."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

import seakeep

DOCS = Path(__file__).parents[1] / "docs"


@pytest.mark.parametrize("package", [seakeep, seakeep.theory], ids=lambda each: each.__name__)
def test_a_type_checker_sees_what_is_imported(package):
    source = ast.parse(Path(package.__file__).read_text(encoding="utf-8"))
    declared = {
        alias.name: getattr(import_module(node.module), alias.name)
        for node in ast.walk(source)
        if isinstance(node, ast.ImportFrom) and node.module.startswith("seakeep")
        for alias in node.names
        if not alias.asname
    }
    assert declared == {name: getattr(package, name) for name in package.__all__}
    assert not hasattr(package, "no_such_name")


def test_the_manual_names_all_that_is_public():
    manual = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md"))
    assert [name for name in seakeep.__all__ if name not in manual] == []
