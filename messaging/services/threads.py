"""Runs jobs that wait on the network in threads beside a worker's tasks, so that no task waits for them.

A job that dies with its process loses nothing, since its rows are still due at the next tick.
"""

import logging
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property

from django.db import connections

logger = logging.getLogger(__name__)


class Threads:
    def __init__(self, count: int) -> None:
        self._count = count
        self._jobs: dict[tuple[object, ...], Future[None]] = {}

    def start(self, job: Callable[..., None], *arguments: int) -> None:
        """Queue the job, unless this process is already running it or has it queued."""
        self._jobs = {key: each for key, each in self._jobs.items() if not each.done()}
        if (job, *arguments) not in self._jobs:
            self._jobs[job, *arguments] = self._pool.submit(_run, job, *arguments)

    # The pool is made on first use, so that it belongs to the worker's child process and not to its parent.
    @cached_property
    def _pool(self) -> ThreadPoolExecutor:
        return ThreadPoolExecutor(self._count)


def _run(job: Callable[..., None], *arguments: int) -> None:
    try:
        job(*arguments)
    except Exception:
        logger.exception("Sending was interrupted, and starts again at the next tick.")
    finally:
        connections.close_all()
