"""The calculators of the V plate with dry chines."""

from seakeep.cli.theory.declare import DENSITY, GRAVITY, SPEED, Calculator, Option

_LCG = Option("lcg", "length", "Of the CG, forward of the transom.", required=True)
_TRIM = Option("trim", "angle", "Held by a constant moment; the plate runs freely if absent.")


def _plate(*own: Option, lcg: Option = _LCG) -> tuple[Option, ...]:
    return (
        Option("deadrise", "angle", "Of the bottom.", required=True),
        Option("mass", "mass", "Of the craft.", required=True),
        Option("inertia", "inertia", "In pitch, about the CG."),
        Option("gyradius", "length", "In place of --inertia."),
        lcg,
        Option("vcg", "length", "Of the CG, above the keel.", required=True),
        SPEED,
        Option("friction", "number", "Skin friction coefficient, such as 0.003.", required=True),
        *own,
        Option(
            "model",
            "choice",
            "Form of the theory; 1987, which the simulator uses, if absent.",
            choices=("1987", "steady", "book", "printed"),
        ),
        Option("beam", "length", "Between the chines, to check that they are dry."),
        Option("length", "length", "Of the hull, to check that the bow is clear."),
        Option("load_fraction", "number", "Share of the weight on the water; 1 if absent."),
        DENSITY,
        GRAVITY,
    )


CALCULATORS = (
    Calculator(
        "v-plate",
        "Trim, resistance and stability of a V plate with dry chines.\n\n"
        "--curves adds the matrices of mass, damping and stiffness.",
        _plate(_TRIM),
        ("trim", "wetted_length", "resistance", "growth_rate", "natural_frequency"),
        "stability.draw_boundary",
    ),
    Calculator(
        "porpoising",
        "The trims and speed at which a V plate porpoises.\n\n"
        "The models disagree; --model 1987,steady,book,printed shows by how much.",
        _plate(
            Option(
                "trim_by",
                "choice",
                "What changes the trim; a moment if absent. With cg, leave out --lcg.",
                choices=("moment", "cg"),
            ),
            lcg=_LCG._replace(required=False),
        ),
        ("lower_trim", "upper_trim", "trim", "onset_speed"),
        "stability.draw_boundary",
    ),
    Calculator(
        "v-plate-response",
        "Motion of a V plate in small head waves, or under a harmonic force.\n\n"
        "Give --wave-length, or --frequency with --force or --moment.",
        _plate(
            Option("wave_length", "length", "Of head waves on deep water."),
            Option("wave_height", "length", "Crest to trough; only ratios are given if absent."),
            Option("frequency", "frequency", "Of the force and moment, in Hz."),
            Option("force", "force", "Amplitude, upward at the CG."),
            Option("moment", "moment", "Amplitude, bow up."),
            _TRIM,
        ),
        ("heave_response", "pitch_response", "heave_amplitude", "pitch_amplitude"),
        "stability.draw_response",
    ),
    Calculator(
        "v-plate-captive",
        "Loads on a V plate that is made to heave or pitch.",
        _plate(
            Option("frequency", "frequency", "Of the motion, in Hz.", required=True),
            Option("heave_amplitude", "length", "Of the CG."),
            Option("pitch_amplitude", "angle", "About the CG, in step with the heave."),
            _TRIM,
        ),
        ("lift_amplitude", "lift_phase", "moment_amplitude", "moment_phase"),
        "stability.draw_captive",
    ),
)
