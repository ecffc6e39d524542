"""The Celery app. The database records what is due, so a lost or repeated message does no harm."""

import os
import warnings

from celery import Celery
from celery.beat import Service
from celery.signals import beat_init, task_postrun, task_prerun
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "moonledger.settings")

# Under root, Celery advises `--uid`, an option that `moonledger up` does not have.
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")

app = Celery("moonledger")
app.add_defaults(
    {
        "beat_scheduler": "django_celery_beat.schedulers:DatabaseScheduler",
        "task_acks_late": True,
        "task_ignore_result": True,
        "worker_prefetch_multiplier": 1,
        "worker_hijack_root_logger": False,
        # A worker keeps trying to reach the broker for ever.
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        # A sender may be serving a request, so it retries only once, to replace a stale connection.
        "task_publish_retry_policy": {"max_retries": 1, "interval_start": 0},
    }
)
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


@task_prerun.connect
@task_postrun.connect
def drop_spoilt_connections(**details: object) -> None:
    """Close old or broken database connections around each task, as Django does around each request."""
    close_old_connections()


@beat_init.connect
def tick_at_once(sender: Service, **details: object) -> None:
    """Run due schedules as soon as Beat starts. Otherwise they would wait a whole interval first."""
    # The task is missing if an operator has disabled it.
    if tick := sender.scheduler.schedule.get("run-due-schedules"):
        sender.scheduler.apply_entry(tick)
