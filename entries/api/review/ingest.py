"""Receives many income and expense records in one request. Each succeeds or fails on its own."""

from typing import Any

from rest_framework import serializers

from accounting import limits
from accounting.actor import Actor
from accounting.api.errors import BODY, exception_handler
from accounting.api.fields import Choice, Many
from accounting.errors import Refusal
from accounting.waiting import Busy
from entries.api.review.naming import conflict_in, in_request_names
from entries.api.review.serializers import NewFinancialEntrySerializer
from entries.review.records import financial_entries


class _EachOnItsOwn(Many):
    """A list field that returns an invalid item's error in place of its value, so the others still go on."""

    def run_child_validation(self, data: Any) -> Any:
        try:
            return super().run_child_validation(data)
        except serializers.ValidationError as error:
            return error


class IngestSerializer(serializers.Serializer[Any]):
    entries = _EachOnItsOwn(child=NewFinancialEntrySerializer(), max_length=limits.ENTRIES_PER_BATCH)


class IngestOutcomeSerializer(serializers.Serializer[Any]):
    index = serializers.IntegerField()
    outcome = Choice(["created", "existing", "conflict", "invalid", "busy"])
    id = serializers.IntegerField(allow_null=True, help_text="In a conflict, of the entry that came first.")
    errors = serializers.DictField(  # type: ignore[assignment]
        child=serializers.ListField(child=serializers.CharField()), help_text="As in a 422."
    )


def outcomes_of(actor: Actor, entries: list[Any]) -> list[dict[str, Any]]:
    """If a long job takes the company part of the way through, the rest are reported as `busy`, to be sent again."""
    outcomes: list[dict[str, Any]] = []
    try:
        for given in entries:
            outcomes.append(_outcome_of(actor, given))
    except Busy as error:
        if not any(each["outcome"] == "created" for each in outcomes):
            raise
        outcomes += [{"outcome": "busy", "id": None, "errors": {BODY: [str(error)]}}] * (
            len(entries) - len(outcomes)
        )
    return [{"index": index, **outcome} for index, outcome in enumerate(outcomes)]


def _outcome_of(actor: Actor, given: dict[str, Any] | serializers.ValidationError) -> dict[str, Any]:
    if isinstance(given, serializers.ValidationError):
        return _failure(given)
    try:
        entry, is_new = financial_entries.receive(actor, given)
    except Refusal as refused:
        return _failure(refused)
    return {"outcome": "created" if is_new else "existing", "id": entry.pk, "errors": {}}


def _failure(error: Exception) -> dict[str, Any]:
    answer = exception_handler(in_request_names(error), None)
    assert answer is not None
    if conflict := conflict_in(error):
        first: Any = conflict.values["entry"]
        return {"outcome": "conflict", "id": first.pk, "errors": answer.data["errors"]}
    return {"outcome": "invalid", "id": None, "errors": answer.data["errors"]}
