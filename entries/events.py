"""The names of the events that this app announces."""

SUBMITTED, COMPLETED = "entry.submitted", "entry.completed"
REJECTED, VOIDED = "entry.rejected", "entry.voided"
SCHEDULE_FAILED = "schedule.failed"
IMPORT_FINISHED = "import.finished"
