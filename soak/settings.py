"""The real settings, with a clock that the soak can move and a scheduler that ticks every second.

moonledger reads the time through `django.utils.timezone.now`, which is replaced here. PostgreSQL and Beat
keep the real time.
"""

import sys
from datetime import UTC, datetime, timedelta

from django.utils import timezone

from moonledger import environment
from moonledger.settings import *  # noqa: F403
from moonledger.settings import CELERY_BEAT_SCHEDULE
from soak import CLOCK_FILE

CELERY_BEAT_SCHEDULE["run-due-schedules"]["schedule"] = 1

_clock = environment.home().path.parent / CLOCK_FILE


def _moved_now() -> datetime:
    return datetime.now(UTC) + timedelta(seconds=float(_clock.read_text()))


# Beat keeps the real clock: it reads the time in two ways, and would tick nonstop if they disagreed.
if "beat" not in sys.argv:
    timezone.now = _moved_now
