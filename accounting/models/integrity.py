"""The stored results of integrity checks that the worker runs."""

from django.db import models

from accounting.models.base import CompanyRecord


class IntegrityRun(CompanyRecord):
    """The latest check of a company whose books are too large to check within a request."""

    language = models.CharField(max_length=2)  # The findings are worded in it.
    asked_at = models.DateTimeField()
    finished_at = models.DateTimeField(null=True)
    result = models.JSONField(default=dict)

    class Meta:
        db_table = "integrity_runs"
        constraints = [models.UniqueConstraint(fields=["company", "language"], name="one_run_per_language")]
