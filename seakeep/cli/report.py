"""`seakeep report`: one page to send to a client."""

from pathlib import Path
from typing import Annotated

import typer

from seakeep.cli.common import ResultsPath, say


def report(
    results: ResultsPath,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="REPORT.html",
            help="The page to write. By default it is named for the results.",
        ),
    ] = None,
) -> None:
    """Write one self-contained HTML page: findings, figures, warnings, inputs and limits."""
    import seakeep
    from seakeep.dynamics.simulate import announcing_compilation

    with announcing_compilation(say):
        written = seakeep.report(results, output or f"{results.stem}.html")
    print(f"Wrote {written}")
