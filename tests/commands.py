"""The `seakeep` command, as the tests run it."""

import sys

import pytest

from seakeep.cli.app import main


def command(capsys, *arguments):
    """Run the command in this process. Gives its exit code, output and errors."""
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as leaving:
        patch.setattr(sys, "argv", ["seakeep", *map(str, arguments)])
        main()
    return leaving.value.code or 0, *capsys.readouterr()
