"""The Django project. Loading it also sets up Celery and the import paths of earlier releases."""

from moonledger import aliases
from moonledger.celery import app as celery_app

aliases.install()

__all__ = ["celery_app"]
