"""Actions on the ticked rows of a list. They are bounded, and act only on the versions that the user saw."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import accumulate, takewhile
from typing import TYPE_CHECKING, Any

from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.html import format_html
from django.utils.translation import gettext

from accounting import limits, warnings
from accounting.actor import Actor
from accounting.admin.actions import confirmed_in
from accounting.errors import Refusal
from accounting.middleware import actor_of
from accounting.transactions import acting

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Message = tuple[int, str]  # Its level and its text.
# Takes the version that the user saw of each record, and returns the messages to show.
Step = Callable[[Actor, Mapping[Any, int]], list[Message]]
# A record that has to be taken on its own costs about as much as this many lines.
ONE_BY_ONE = limits.LINES_PER_BULK_ACTION // limits.RECORDS_PER_BULK_ACTION


def version_input(record: Any) -> str:
    if not hasattr(record, "version"):
        return ""
    return format_html('<input type="hidden" name="_version-{}" value="{}">', record.pk, record.version)


def version_in(request: HttpRequest, name: str) -> int | None:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else None


@dataclass(frozen=True)
class BulkAction:
    label: StrOrPromise
    step: Step
    cost: Callable[[Any], int] = lambda record: ONE_BY_ONE  # In lines.
    # If set, a confirmation page always asks this first.
    question: StrOrPromise = ""

    def respond(
        self, admin: ModelAdmin[Any], request: HttpRequest, selected: QuerySet[Any]
    ) -> HttpResponse | None:
        """Act, or first show a page that lists the records: if some were not on screen, or deserve a warning."""
        candidates = list(selected[: limits.ENTRIES_PER_BATCH + 1])
        if not candidates:
            messages.warning(request, gettext("None of the selected records can take this action."))
            return None
        costs = accumulate(map(self.cost, candidates[: limits.ENTRIES_PER_BATCH]))
        fitting = len(list(takewhile(lambda cost: cost <= limits.LINES_PER_BULK_ACTION, costs)))
        records, unconfirmed = candidates[: max(fitting, 1)], []
        seen = {each: version for each in records if (version := version_in(request, f"_version-{each.pk}"))}
        if list(seen) == candidates and (not self.question or "_asked" in request.POST):
            try:
                self._run(request, seen)
            except warnings.Unconfirmed as stopped:
                unconfirmed = stopped.warnings
            else:
                return None
        context = {
            **admin.admin_site.each_context(request),
            "title": self.label,
            "question": self.question,
            "action": request.POST["action"],
            "rows": [(record, version_input(record)) for record in records],
            "selected": selected.count(),
            "unconfirmed": unconfirmed,
        }
        return TemplateResponse(request, "admin/bulk_action.html", context)

    def _run(self, request: HttpRequest, versions: Mapping[Any, int]) -> None:
        # One transaction, so that the warnings of all records are confirmed together.
        with warnings.collected() as found, acting(actor_of(request)) as actor:
            outcome = self.step(actor, versions)
            warnings.require_confirmed(found, confirmed_in(request))
        for level, text in outcome[: limits.REFUSALS_SHOWN + 1]:
            messages.add_message(request, level, text)


def about(record: object, reason: object) -> str:
    """The reason for a refusal, with the record's name in front unless it already names the record."""
    return str(reason) if str(record) in str(reason) else f"{record}: {reason}"


def one_by_one(act: Callable[[Actor, Any, int], object]) -> Step:
    """A step that takes each record with its version. One that is refused does not stop the rest."""

    def step(actor: Actor, versions: Mapping[Any, int]) -> list[Message]:
        refusals = []
        for record, version in versions.items():
            try:
                act(actor, record, version)
            except Refusal as refused:
                refusals.append((messages.ERROR, about(record, refused)))
        summary = gettext("Done: {done}. Refused: {refused}.").format(
            done=len(versions) - len(refusals), refused=len(refusals)
        )
        return [(messages.WARNING if refusals else messages.SUCCESS, summary), *refusals]

    return step
