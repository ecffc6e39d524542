"""The admin form for a schedule's cadence and lines, with a preview of its next dates."""

from datetime import date
from itertools import islice
from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.base import RecordForm
from accounting.dates import DAY, month_end
from accounting.errors import Refusal
from accounting.forms.fields import IdField
from accounting.links import admin_url
from accounting.models import JournalEntry
from accounting.services.posting import EntryInput
from entries.admin.template_grid import TemplateLinesField, entry_to_follow
from entries.models import EntryTemplate, Frequency, RecurringEntry
from entries.recurring.cadence import MONTHS_PER_STEP, Rule
from entries.recurring.from_entries import lines_like, names_like
from entries.recurring.lines import lines_of
from entries.recurring.schedules import past_occurrences, schedules
from entries.recurring.slots import remaining_slots

DATES_SHOWN = 6
_CADENCE = (*Rule._fields, "end_date", "max_executions", "spread_total", "spread_to")


class ScheduleForm(RecordForm):
    lines = forms.Field()
    maker: RecurringEntry | None = None  # the schedule that made the entry which is being repeated

    class Media:
        js = ["moonledger/cadence.js"]

    def prepare(self) -> None:
        company, picker = self.actor.company, self.fields["entry_template"]
        assert isinstance(picker, forms.ModelChoiceField)
        usable = Q(is_active=True, made_for_schedule=False) | Q(pk=self.instance.entry_template_id)
        picker.queryset = templates = EntryTemplate.objects.of(company).filter(usable)
        picker.required = False
        picker.help_text = _(
            "Choosing one fills in the lines. If you change them, this recurring journal gets its own copy."
        )
        picker.widget.attrs["data-fills-lines"] = admin_url(EntryTemplate, "rows")
        chosen = str(self.initial.get("entry_template") or "")
        template = templates.filter(pk=chosen).first() if chosen.isdecimal() else None
        lines = lines_of(template) if template else []
        if self.instance.pk is None:
            usual: dict[str, Any] = {"frequency": Frequency.MONTHLY, "start_date": company.today()}
            if template:
                usual |= {"name": template.name, "name_ar": template.name_ar}
            if entry := entry_to_follow(company, self.initial):
                lines = lines_like(company, entry)
                usual |= {**names_like(entry), **_month_after(entry, company.today())}
                made = JournalEntry.objects.of(company).filter(pk=IdField().clean(self.initial["entry"]))
                running = RecurringEntry.objects.of(company).filter(is_active=True)
                self.maker = running.filter(pk__in=made.values("recurring_entry")).first()
            if "frequency" in self.initial:
                usual.pop("day_of_month", None)
            self.initial = {**usual, **self.initial}
        self.fields["lines"] = TemplateLinesField(company, lines)

    def values(self) -> dict[str, Any]:
        values = super().values()
        if values.get("entry_template_id") and not values.get("lines"):
            values.pop("lines", None)
        # The page hides the day field that the frequency does not use, but the browser still sends it.
        if values.get("frequency") != Frequency.WEEKLY:
            values["day_of_week"] = None
        if values.get("frequency") not in MONTHS_PER_STEP:
            values["day_of_month"] = None
        return values


def _month_after(entry: EntryInput, today: date) -> dict[str, Any]:
    """The settings that repeat the entry on its day of the month, from the next such day that has not passed."""
    day = 31 if entry.date == month_end(entry.date) else entry.date.day
    dates = Rule(Frequency.MONTHLY, entry.date, day_of_month=day).dates(max(entry.date + DAY, today))
    return {"start_date": next(dates), "day_of_month": day, "auto_reverse": entry.reverse_on is not None}


def outlook(actor: Actor, form: ScheduleForm) -> dict[str, Any]:
    """Returns the next dates of the cadence in the unsaved form, and a warning if some are already due."""
    if form.errors.keys() & _CADENCE:
        return {"dates": [], "warning": ""}
    values = {name: value for name, value in form.values().items() if name in _CADENCE}
    try:
        schedule = schedules.rehearse(actor, values, form.instance.pk)
    except Refusal as refused:
        return {"dates": [], "warning": str(refused)}
    slots = islice(islice(remaining_slots(actor.company, schedule), schedule.runs_left), DATES_SHOWN)
    runs_at_once = form.cleaned_data.get("is_active") and not actor.company.require_schedule_approval
    past = past_occurrences(actor.company, schedule) if runs_at_once else 0
    warning = gettext("Occurrences already due: {count}. Their entries are made within a minute of saving.")
    return {
        "dates": [slot.entry_date for slot, _following in slots],
        "warning": warning.format(count=past) if past else "",
    }
