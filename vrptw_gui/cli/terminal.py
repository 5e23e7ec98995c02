"""The terminal: text that stays as it was typed, and a progress bar."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_UNWRAPPED = 10_000  # columns; a file or a pipe gets whole lines


def console(stderr: bool = False) -> Console:
    """A console that never takes a customer's "[b]" or ":bus:" for markup."""
    terminal = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not terminal.is_terminal:
        terminal.width = _UNWRAPPED
    return terminal


def one_line(text: str) -> str:
    """`text` less the line breaks and escape codes that a terminal would obey."""
    return _CONTROLS.sub(" ", text)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on standard error that vanishes when it is done, and only shows in a terminal."""
    errors = console(stderr=True)
    bar = Progress(
        BarColumn(bar_width=24),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
        console=errors,
        transient=True,
        redirect_stdout=False,
        refresh_per_second=5,
        disable=not errors.is_terminal,
    )
    earlier = set(threading.enumerate())
    bar.start()
    painters = set(threading.enumerate()) - earlier
    try:
        yield bar
    finally:
        bar.stop()
        for thread in painters:  # rich tells its thread to end, but does not wait for it
            thread.join()
