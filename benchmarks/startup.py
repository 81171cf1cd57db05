"""How soon the command answers: `python -m benchmarks.startup`."""

import statistics
import tempfile
from pathlib import Path

from benchmarks.commands import measured


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        cache = {"NUMBA_CACHE_DIR": folder}
        output = "-o", Path(folder) / "results.h5", "--overwrite"
        plate, boat = (
            ("run", "configs/tsagi.toml", *output),
            ("run", "configs/fridsma-a.toml", *output),
        )
        print("| | seconds |\n|---|--:|")
        for name, words, repeats in (
            ("`seakeep --help`", ("--help",), 9),
            ("the first run, which compiles", plate, 1),
            ("`seakeep run configs/tsagi.toml` after that", plate, 9),
            ("the first run of the `zarnick` model after that", boat, 1),
        ):
            seconds = [measured(*words, environment=cache)[0] for _ in range(repeats)]
            print(f"| {name} | {statistics.median(seconds):.2f} |")


if __name__ == "__main__":
    main()
