"""The calculators of a planing plate: of infinite span, and of finite beam."""

from seakeep.cli.theory.declare import DENSITY, DEPTH, GRAVITY, SPEED, Calculator, Option

_TRIM = Option("trim", "angle", "Bow up.", required=True)
_LOAD = Option("load", "force_per_length", "Per metre of span.")
_DRAFT = Option("draft", "length", "Of the trailing edge; negative above still water.")
_WATER = (DEPTH, DENSITY, GRAVITY._replace(help=f"{GRAVITY.help} 0 for weightless water."))

CALCULATORS = (
    Calculator(
        "plate-2d",
        "Lift and waves of a very wide plate, in deep or shallow water.\n\n"
        "Give --length, --load or --draft. Results are per metre of span.",
        (
            SPEED,
            _TRIM,
            Option("length", "length", "Wetted."),
            _LOAD,
            _DRAFT,
            Option("camber", "length", "Height of a parabolic arch over the wetted length."),
            Option("nonlinear", "flag", "Exact in trim, but flat, deep and weightless."),
            *_WATER,
        ),
        ("wetted_length", "lift", "drag", "centre_of_pressure", "draft"),
        "planing.draw_planing_2d",
    ),
    Calculator(
        "parabola",
        "Wetted length and drag of a very wide convex bottom.\n\n"
        "Give --load or --length. Results are per metre of span.",
        (
            SPEED,
            Option("radius", "length", "Of the bottom's curvature.", required=True),
            _LOAD,
            Option("length", "length", "Wetted."),
            *_WATER,
        ),
        ("wetted_length", "lift", "drag", "vertex_draft"),
        "planing.draw_planing_2d",
    ),
    Calculator(
        "flat-plate",
        "Wetted length and lift of a flat plate of finite beam.\n\nGive --draft or --length.",
        (
            Option("beam", "length", "Of the plate.", required=True),
            _TRIM,
            SPEED,
            _DRAFT,
            Option("length", "length", "Of a wetted rectangle."),
            Option(
                "model",
                "choice",
                "The vortex lattice if absent; the others are Shcheglova's single vortex.",
                choices=("lattice", "horseshoe", "elliptic"),
            ),
            DENSITY,
            GRAVITY._replace(help=f"For the checks of range; {GRAVITY.help}"),
        ),
        ("wetted_length", "lift", "drag", "centre_of_pressure"),
        "planing.draw_flat_plate",
    ),
)
