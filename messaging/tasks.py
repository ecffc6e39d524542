"""The Celery tasks that send what waits in the outbox, and delete what is old. Beat calls both."""

from celery import shared_task

from messaging import limits
from messaging.services import deliveries, emails, resets
from messaging.services.threads import Threads

_webhook_threads = Threads(limits.WEBHOOK_THREADS)
# Reset links have a thread of their own, so that they never wait behind a mailing.
_email_threads = Threads(2)


@shared_task
def send_messages() -> None:
    """Only starts the sending and returns, so that a slow receiver holds up no other task."""
    for webhook_id in deliveries.webhooks_with_due_deliveries():
        _webhook_threads.start(deliveries.send_due, webhook_id)
    for queue in (resets, emails):
        if queue.is_any_due():
            _email_threads.start(queue.send_due)


@shared_task
def delete_old_messages() -> None:
    deliveries.delete_old()
    resets.delete_old()
