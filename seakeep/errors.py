"""What seakeep raises and warns of."""


class InputError(ValueError):
    """Bad input. Each problem names its place (file, key or line) and its cure."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class RunError(RuntimeError):
    """Sound input that could not be carried through, such as on a full disk."""


class InputWarning(UserWarning):
    """Input that is valid but probably not what was meant."""
