"""Helpers to check, wait for and kill processes, which need not be children of this one."""

import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress

import psutil


def is_alive(process: psutil.Process) -> bool:
    """Whether the process is still running. A zombie is not, since in a container it may never be reaped.

    A zombie with several threads does count as running: a process shows as a zombie once its first thread
    ends, while the others still hold its port and files.
    """
    try:
        return process.is_running() and (
            process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
        )
    except psutil.NoSuchProcess:
        return False


def wait_until(condition: Callable[[], object], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


def kill_group(group: int) -> None:
    """Kill a process group, and wait until its members have let go of their ports and files."""
    members = []
    for process in psutil.process_iter():
        with suppress(ProcessLookupError, PermissionError):
            if os.getpgid(process.pid) == group:
                members.append(process)
    if members:
        # macOS raises PermissionError for a group that has only zombies.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(group, signal.SIGKILL)
        wait_until(lambda: not any(map(is_alive, members)), 10)
