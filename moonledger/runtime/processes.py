"""Waiting for processes that need not be our own children."""

import time
from collections.abc import Callable

import psutil


def is_alive(process: psutil.Process) -> bool:
    """A zombie counts as ended: in a container, nobody may ever collect it."""
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def wait_until(condition: Callable[[], object], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True
