"""`seakeep export`: results as a CSV table."""

from pathlib import Path
from typing import Annotated

import typer

from seakeep.cli.common import ResultsPath, say


def export(
    results_path: ResultsPath,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="TABLE.csv", help="The table to write.")
    ],
    history: Annotated[
        bool, typer.Option("--history", help="Write the time series, a row for each sample.")
    ] = False,
    decimal_comma: Annotated[
        bool,
        typer.Option(
            "--decimal-comma", help="Write 0,5 with semicolons, for Excel in most of Europe."
        ),
    ] = False,
) -> None:
    """Write results as a CSV table, a row for each case."""
    from seakeep.results.export import SPREADSHEET_ROWS, export_table
    from seakeep.results.layout import HISTORY
    from seakeep.results.reading import read_results

    with read_results(results_path, HISTORY if history else None) as results:
        count = export_table(results, output, decimal_comma=decimal_comma)
        if results.pending:
            say(f"Warning: {results.pending:,} cases are pending, so their results are blank.")
    if count > SPREADSHEET_ROWS:
        say(f"Warning: Excel loads only the first {SPREADSHEET_ROWS:,} rows.")
    print(f"Wrote {count:,} row{'' if count == 1 else 's'} to {output}")
