# Loaded with the project, so that every `shared_task` is sent through this app.
from moonledger.celery import app as celery_app

__all__ = ["celery_app"]
