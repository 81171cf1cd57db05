"""TOML, with a cure for the slips of people who do not write it every day."""

import re
import tomllib
from typing import Any

from seakeep.errors import InputError
from seakeep.reading.numbers import parse_number, quote
from seakeep.study.validation import REPORTED
from seakeep.study.values import BACKSLASHES

_MOST_SLIPS = 30
_ASSIGNMENT = re.compile(r"([^=#\[]{1,100})=(.*)")
_COMMA_NUMBER = r"[+-]?[0-9]+(,[0-9]+)+"


def parse_study(text: str, problems: list[str]) -> dict[str, Any]:
    """The keys of a file. A value with a slip is noted in `problems` and reading goes on."""
    lines = text.replace("\u00a0", " ").split("\n")
    for number, line in enumerate(lines, 1):
        # The parser's time and memory grow as the square of a dotted key's length.
        if any(part.count(".") > 50 for part in re.split("[,=]", line.partition("#")[0])):
            raise InputError(f"line {number}: a key has too many dots. Write it as section.name.")
        if _has_decimal_commas(line):
            problems.append(
                f"line {number}: commas both with and without a space after them may be decimal "
                "commas. Write decimals with a point, and put a space after every comma."
            )
    for _ in range(_MOST_SLIPS):
        try:
            return tomllib.loads("\n".join(lines))
        except (ValueError, RecursionError) as error:
            reason = (
                str(error) if isinstance(error, tomllib.TOMLDecodeError) else "Too long a value"
            )
        place = re.search(r" \(at (?:line (\d+)|end of document).*\)$", reason)
        number = int(place[1]) if place and place[1] else len(text.rstrip().split("\n"))
        parts = _ASSIGNMENT.fullmatch(lines[number - 1][:1000])
        slip = parts and place and not _is_toml(parts[2]) and _slip(parts[2].strip())
        if not (parts and slip and _is_toml(f"{{{parts[1]}= 0}}")):
            where = f"line {number}: {quote(lines[number - 1].strip())}" if place else "the file"
            reason = reason[: place.start()] if place else reason
            problems.append(f"{where} is not valid TOML ({reason[:100]}). {_general_cure(reason)}")
            break
        problems.append(f"line {number}, {parts[1].strip()}: {slip}")
        lines[number - 1] = f'{parts[1]}= "\\u{ord(REPORTED):04x}"'
    raise InputError(*problems)


def parse_override(text: str) -> tuple[str, Any]:
    """The key and value of a `--set`: a TOML value or bare text, or None to remove the key."""
    key, equals, value = (part.strip() for part in text.partition("="))
    if not (key and equals):
        raise InputError(f"--set {quote(text)}: write KEY=VALUE, as in --set waves.height=0.1.")
    if value.lower() in ("", "none"):
        return key, None
    if re.fullmatch(r"[1-9][0-9]*,[0-9,]+", value) or _has_decimal_commas(f"={value}"):
        raise InputError(
            f"--set {quote(text)}: a comma may be a decimal mark or part a list. "
            'Write decimals with a point, and a list as "speed=[6, 8]".'
        )
    if _is_toml(value) and "#" not in value:
        return key, tomllib.loads(f"value = {value}")["value"]
    # A shell takes the quotes off the text in a list or a range.
    items = [item.strip(" \"'") for item in value[1:-1].split(",")]
    if value[0] + value[-1] == "[]" and not re.search(r"[0-9],[0-9]", value):
        return key, items
    if value[0] + value[-1] == "{}" and all("=" in item for item in items):
        pairs = (item.partition("=") for item in items)
        return key, {name.strip(): part.strip(" \"'") for name, _, part in pairs}
    quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
    return key, value[1:-1] if quoted else value


def _is_toml(value: str) -> bool:
    try:
        return len(tomllib.loads(f"value = {value}")) == 1
    except (ValueError, RecursionError):
        return False


def _has_decimal_commas(line: str) -> bool:
    """Whether a list such as [6,5, 7,5] is valid TOML for twice the numbers that were meant."""
    inside = re.match(r"[^=#]*=\s*\[([-+0-9, ]*)\]", line)
    return bool(inside and re.search(r"[0-9],[0-9]", inside[1]) and re.search(r", +\S", inside[1]))


def _slip(value: str) -> str | None:
    """What is wrong with a value, if the fault plainly ends with its line."""
    if re.search("[“”„«»‘’]", value):
        return 'these quotation marks are a word processor\'s. Use plain ones: "...".'
    if value.startswith('"') and "\\" in value:
        return BACKSLASHES
    value = value.partition("#")[0].strip()
    if not value:
        return "there is no value. Give one, or remove the line."
    if value[0] in "[{":
        if value[-1] not in "]}":
            return None
        return (
            "this is neither a list nor a range. Write decimals with a point and units in quotes, "
            'as in [0.5, "35 kn"] or { start = 6, stop = 14, count = 9 }.'
        )
    if re.fullmatch(_COMMA_NUMBER + r"([eE][+-]?[0-9]+)?|[+-]?[0-9]*\.[0-9]*", value):
        try:
            return f"{quote(value)} is not a TOML number. Write {parse_number(value):.15g}."
        except InputError as error:
            return f"{error} A list goes in brackets, as in [6, 8]."
    if value[0] in "\"'":
        return "the quotation marks do not pair. Put one at each end of the text."
    if value.lower() in ("true", "false"):
        return f"write {value.lower()} in lower case."
    return f'text, or a number with its unit, needs quotes. Write "{quote(value)[1:-1]}".'


def _general_cure(reason: str) -> str:
    if "overwrite" in reason or "twice" in reason:
        return "This key or section is given twice. Keep one."
    return (
        'Write each line as key = value or [section], with text in "quotes", brackets closed '
        "(look above this line too) and # before a comment."
    )
