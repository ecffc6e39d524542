from django.contrib import admin

from accounting.admin.base import ServiceAdmin
from entries.models import RecurringEntry
from entries.recurring.schedules import schedules


@admin.register(RecurringEntry)
class ScheduleAdmin(ServiceAdmin):
    service = schedules
    fields = [
        "name",
        "name_ar",
        "entry_template",
        "frequency",
        "start_date",
        "end_date",
        "max_executions",
        "is_active",
    ]
    list_display = ["name", "frequency", "next_execution_date", "last_executed_at", "is_active"]
