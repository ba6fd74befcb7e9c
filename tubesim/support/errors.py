"""The error that bad input raises, and help in wording it."""

import difflib
from collections.abc import Iterable

_LONGEST_QUOTE = 60


class CaseError(ValueError):
    """Bad input. The message says what is wrong and what would be right."""


def quoted(value: object) -> str:
    """A user's value, short and printable, for a message."""
    text = repr(value)
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 3] + "..."


def printable(text: str) -> str:
    """Without the control characters by which a user's text could steer a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def suggest(name: str, choices: Iterable[str], *, list_up_to: int = 25) -> str:
    """The closest matches to a misspelt name, or else all the choices if they are few."""
    by_folded = {choice.casefold(): choice for choice in choices}
    close = difflib.get_close_matches(name.casefold()[:_LONGEST_QUOTE], by_folded, n=3, cutoff=0.6)
    if close:
        return "Did you mean " + " or ".join(by_folded[match] for match in close) + "?"
    if 0 < len(by_folded) <= list_up_to:
        return "Choose from " + ", ".join(by_folded.values()) + "."
    return ""
