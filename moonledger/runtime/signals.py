"""Turns stop signals into exceptions so that clean-up code runs, and defers them during critical steps."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def exit_on_termination() -> None:
    """Make SIGTERM and SIGHUP raise SystemExit, so that they unwind the stack as Ctrl-C does."""

    def leave(number: int, frame: FrameType | None) -> None:
        raise SystemExit(128 + number)

    for number in (signal.SIGTERM, signal.SIGHUP):
        # An ignored signal, such as SIGHUP under nohup, stays ignored.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, leave)


class _Stopped(KeyboardInterrupt):
    """Python exits by SIGINT once a plain KeyboardInterrupt has passed through `exec`, even if it is caught.

    It does not do so for a subclass.
    """


class StopRequest:
    """Raises KeyboardInterrupt at the first stop signal, and ignores later ones so that clean-up finishes."""

    def __init__(self) -> None:
        # Python drops an exception that is raised inside a finaliser, so a flag records the signal too.
        self.received = False
        for number in STOP_SIGNALS:
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._interrupt)

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        if not self.received:
            self.received = True
            raise _Stopped


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Defer stop signals until the block ends. Unlike a signal mask, this is not inherited by children."""
    held: list[int] = []
    handlers = {number: signal.signal(number, lambda got, frame: held.append(got)) for number in STOP_SIGNALS}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
