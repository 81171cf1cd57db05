"""Printing to a console or pipe whose code page lacks some of our signs."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "seakeep-spell"
_SPELT = {"°": " deg", "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "²": "^2", "³": "^3"}
_SPELT |= {"±": "+/-", "≤": "<=", "≥": ">=", "≈": "~", "√": "sqrt"}


def fit_any_code_page() -> None:
    """Make standard output and error spell out what they cannot show."""
    codecs.register_error(_HANDLER, _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


def _spell(sign: str) -> str:
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK SMALL LETTER"):
        return name.split()[3].lower().replace("lamda", "lambda")
    unaccented = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _SPELT.get(sign) or (unaccented if sign.isalpha() or sign == "…" else "") or "?"
