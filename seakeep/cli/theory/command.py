"""Typer commands made from the declarations."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from seakeep.cli.common import AsJson, PlotPath
from seakeep.cli.theory import entry, planing, resistance, stability
from seakeep.cli.theory.declare import Calculator, Option

CALCULATORS = {
    each.name: each
    for group in (entry, stability, planing, resistance)
    for each in group.CALCULATORS
}

_HELP = """Classical calculators: water entry, planing, wave resistance.

Numbers are in SI and degrees unless they carry a unit, as in --speed 35kn. For a table, repeat
an option, or give a list (6,8,10) or a range with both ends included (start:stop:count).
"""

_COMMON = {
    "as_json": (AsJson, False),
    "curves": (Annotated[bool, typer.Option("--curves", help="Print the curves too.")], False),
    "plot": (PlotPath, None),
}


def _annotation(option: Option) -> Any:
    holds: Any = list[str]
    metavar = "|".join(option.choices) or option.kind.upper().replace(" ", "_")
    if option.kind == "flag":
        return Annotated[bool, typer.Option(option.flag, help=option.help)]
    if option.parts:
        holds, metavar = tuple[(str,) * len(option.parts)], " ".join(option.parts)  # type: ignore[misc]
    elif option.kind in ("file", "text"):
        holds = Path if option.kind == "file" else str
    return Annotated[holds | None, typer.Option(option.flag, metavar=metavar, help=option.help)]


def _function(calculator: Calculator) -> Callable[..., None]:
    """A function whose signature tells Typer the calculator's options."""

    def command(*, as_json: bool, curves: bool, plot: Path | None, **given: Any) -> None:
        from seakeep.cli.theory.running import run

        run(calculator, given, as_json=as_json, curves=curves, plot=plot)

    declared: dict[str, tuple[Any, Any]] = {}
    for option in calculator.options:
        absent = False if option.kind == "flag" else None
        default = inspect.Parameter.empty if option.required else absent
        declared[option.name] = (_annotation(option), default)
    parameters = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=holds)
        for name, (holds, default) in (declared | _COMMON).items()
    ]
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {each.name: each.annotation for each in parameters}
    return command


class _Calculators(typer.core.TyperGroup):
    """Builds a subcommand only when it is asked for, so that other commands start no slower."""

    def list_commands(self, ctx: Any) -> list[str]:
        return list(CALCULATORS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        calculator = CALCULATORS.get(cmd_name.lower().replace("_", "-"))
        if calculator is None:
            ctx.fail(f"No calculator is named '{cmd_name}'. Choose from {', '.join(CALCULATORS)}.")
            return None
        single = typer.Typer(add_completion=False, rich_markup_mode=None)
        summary = calculator.help.partition("\n")[0]
        single.command(
            calculator.name, help=calculator.help, short_help=summary, no_args_is_help=True
        )(_function(calculator))
        return typer.main.get_command(single)


app = typer.Typer(
    name="theory", cls=_Calculators, help=_HELP, no_args_is_help=True, rich_markup_mode=None
)
