"""Reports of slow one-off work, for whoever cares to show them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Listener = Callable[[str, float | None], None]

_listeners: list[Listener] = []


def report(task: str, fraction: float | None = None) -> None:
    """Say that `task` is under way, with the fraction done where it is known."""
    for listener in _listeners:
        listener(task, fraction)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)
