"""What users do with journal entries: create, change, approve, post, cancel, reverse and search them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from operator import attrgetter
from typing import Any, Protocol

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, Sum
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import limits, warnings
from accounting.actor import Actor
from accounting.errors import Refusal, refusal, refuse_any
from accounting.models import Company, EntrySource, EntryStatus, FiscalYear, JournalEntry, JournalLine, Role
from accounting.models.keys import containing
from accounting.services import audit, posting
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.approval import is_author, needs_approval
from accounting.services.posting.given_amounts import with_given_base_amounts
from accounting.services.posting.inputs import stored_inputs
from accounting.services.posting.service import unposted_problems
from accounting.services.posting.validation import MANUAL_TYPES, NOT_A_MANUAL_TYPE
from accounting.services.records import Values, not_found, require_version
from accounting.text import searched_amount
from accounting.transactions import acting


class SourceHandler(Protocol):
    """Acts on the journal entries of one source, when a record of another app has to change with them."""

    def post(self, actor: Actor, draft: JournalEntry) -> None: ...
    def cancel(self, actor: Actor, draft: JournalEntry) -> None: ...
    def reverse(self, actor: Actor, posted: JournalEntry, day: date | None) -> None: ...
    def refusal_to_edit(self, draft: JournalEntry) -> Refusal: ...


# Keyed by `JournalEntry.source`. An app adds its own in its `registration` module.
source_handlers: dict[str, SourceHandler] = {}
# Each yields the warnings about reversing an entry. An app adds its own in the same way.
reversal_checks: list[Callable[[Company, JournalEntry], Iterator[warnings.WriteWarning]]] = []


def create(actor: Actor, entry: EntryInput) -> JournalEntry:
    return _get(actor, posting.record(actor, [entry])[0])


def create_batch(actor: Actor, entries: Sequence[EntryInput]) -> list[int]:
    if not 0 < len(entries) <= limits.ENTRIES_PER_BATCH:
        raise refusal("entries", _("A batch has 1 to {most:,} entries."), most=limits.ENTRIES_PER_BATCH)
    return posting.record(actor, entries)


def update(actor: Actor, pk: int, changes: Values) -> JournalEntry:
    """Change a draft. `changes` are fields of EntryInput; lines, if given, replace all of the old ones."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        draft = _get(actor, pk)
        if handler := handler_of(draft):
            raise handler.refusal_to_edit(draft)
        (stored,) = stored_inputs(actor.company, [draft])
        entry = stored._replace(counts_as="", **changes)
        lines = list(with_given_base_amounts(actor.company, entry.lines, stored))
        entry = entry._replace(lines=_with_chosen_items(lines, stored.lines))
        if entry.entry_type not in (draft.entry_type, *MANUAL_TYPES):
            raise refusal("entry_type", NOT_A_MANUAL_TYPE)
        posting.rewrite(actor, draft, entry)
        return post(actor, pk) if entry.post else draft


def _with_chosen_items(lines: Sequence[LineInput], stored: Sequence[LineInput]) -> list[LineInput]:
    """Forms and programs know a payment's items by name alone. A line that keeps the name keeps the item.

    Of several lines with one name, those that keep their amount are paired first, and the others in order.
    """
    result, unpaired = list(lines), dict(enumerate(stored))
    waiting = [at for at, line in enumerate(lines) if line.settles and not line.settles_line_id]
    for more in (("debit", "credit"), ()):
        key = attrgetter("account_id", "partner_id", "settles", *more)
        places = defaultdict(list)
        for place, line in reversed(unpaired.items()):
            places[key(line)].append(place)
        asking, waiting = waiting, []
        for at in asking:
            if found := places[key(lines[at])]:
                result[at] = lines[at]._replace(settles_line_id=unpaired.pop(found.pop()).settles_line_id)
            else:
                waiting.append(at)
    return result


def approve(actor: Actor, pk: int, version: int | None = None) -> JournalEntry:
    """`version` is the one that the approver saw. A draft that has changed since is refused."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        draft = _get(actor, pk)
        require_version(draft, version)
        refuse_any(unposted_problems(draft))
        if draft.status == EntryStatus.APPROVED and not needs_approval(actor.company, draft):
            raise refusal("status", _("{number} is already approved."), number=draft)
        if needs_someone_else(actor, draft):
            raise refusal(
                "status", _("You wrote or changed {number}, so someone else has to approve it."), number=draft
            )
        audit.change(
            actor,
            draft,
            status=EntryStatus.APPROVED,
            approved_by_id=actor.user_id,
            approved_at=timezone.now(),
        )
    return draft


def needs_someone_else(actor: Actor, draft: JournalEntry) -> bool:
    """Whether someone other than this user has to approve the draft.

    The draft of an income or expense counts as written by its submitter.
    """
    is_submitter = draft.source in source_handlers and actor.user and draft.created_by_id == actor.user_id
    return actor.company.require_approval and bool(is_submitter or is_author(actor.user_id, draft))


def post(actor: Actor, pk: int, version: int | None = None) -> JournalEntry:
    post_many(actor, [pk], {pk: version})
    return _get(actor, pk)


def post_many(actor: Actor, ids: Sequence[int], versions: Mapping[int, int | None] | None = None) -> None:
    """Post all of these drafts or none, in the order given."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        if seen := {pk: version for pk, version in (versions or {}).items() if version is not None}:
            for draft in JournalEntry.objects.of(actor.company).filter(pk__in=seen):
                require_version(draft, seen[draft.pk])
        if not JournalEntry.objects.of(actor.company).filter(pk__in=ids, source__in=source_handlers).exists():
            posting.post(actor, ids)
            return
        for index, pk in enumerate(dict.fromkeys(ids)):
            try:
                if handler := handler_of(draft := _get(actor, pk)):
                    handler.post(actor, draft)
                else:
                    posting.post(actor, [pk])
            except Refusal as refused:
                raise Refusal(*(problem.in_entry(index) for problem in refused.problems)) from refused


def cancel(actor: Actor, pk: int) -> None:
    with acting(actor, Role.BOOKKEEPER) as actor:
        draft = _get(actor, pk)
        (handler_of(draft) or posting).cancel(actor, draft)


def cancel_many(actor: Actor, ids: Sequence[int]) -> None:
    """Cancel all of these drafts, or none."""
    if not 0 < len(ids) <= limits.ENTRIES_PER_BATCH:
        raise refusal("ids", _("A batch has 1 to {most:,} entries."), most=limits.ENTRIES_PER_BATCH)
    with acting(actor, Role.BOOKKEEPER) as actor:
        drafts = JournalEntry.objects.of(actor.company).in_bulk(ids)
        refuse_any(not_found("ids", JournalEntry, pk) for pk in ids if pk not in drafts)
        refuse_any(problem for draft in drafts.values() for problem in unposted_problems(draft))
        for draft in drafts.values():
            (handler_of(draft) or posting).cancel(actor, draft)


def reverse(actor: Actor, pk: int, day: date | None = None) -> JournalEntry:
    """Post the entry's reversal, by default today, and return it."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        original = _get(actor, pk)
        if original.source == EntrySource.YEAR_END:
            raise refusal("status", _("To undo a year's closing, reopen the year."))
        if original.source == EntrySource.EXCHANGE:
            raise refusal("status", _("To undo an exchange difference, release its allocation."))
        handler = source_handlers.get(original.source)
        if not (handler and is_reversible(original)):
            return post_reversal(actor, original, day)
        handler.reverse(actor, original, day)
        return original.reversals.get()


def is_reversible(entry: JournalEntry) -> bool:
    is_own = entry.source not in (EntrySource.YEAR_END, EntrySource.EXCHANGE) and not entry.reversal_of_id
    return entry.status == EntryStatus.POSTED and is_own and not entry.reversed_by


def handler_of(draft: JournalEntry) -> SourceHandler | None:
    return source_handlers.get(draft.source) if draft.is_unposted else None


def post_reversal(actor: Actor, original: JournalEntry, day: date | None = None) -> JournalEntry:
    """Post an entry's reversal without calling its source handler.

    This is for the service that owns the entry, which must have read it under the company's lock.
    """
    if original.status != EntryStatus.POSTED:
        raise refusal("status", _("{number} is not posted, so there is nothing to reverse."), number=original)
    if original.reversal_of_id:
        raise refusal(
            "status", _("{number} is itself a reversal. Post a new entry instead."), number=original
        )
    if earlier := original.reversed_by:
        raise refusal(
            "status", _("{number} was already reversed by {other}."), number=original, other=earlier
        )
    day = day or max(actor.company.today(), original.date)
    if day < original.date:
        raise refusal("date", _("A reversal cannot be dated before its entry, {date}."), date=original.date)
    warnings.give(warning for check in reversal_checks for warning in check(actor.company, original))
    return create(actor, posting.reversal_of(original, stored_inputs(actor.company, [original])[0], day))


def count(company: Company) -> int:
    """Count the company's journal entries without scanning them.

    Entry numbers have no gaps, so each year's last number is that year's count.
    """
    last = (
        JournalEntry.objects.of(company)
        .filter(fiscal_year=OuterRef("pk"))
        .order_by("-number")
        .values("number")
    )
    return FiscalYear.objects.of(company).aggregate(entries=Sum(Subquery(last[:1]), default=0))["entries"]


def search(entries: QuerySet[JournalEntry], text: str) -> QuerySet[JournalEntry]:
    """The entries that have this text, even within a word, or this amount. Lines and their partners count too.

    It reads every entry. `accounting.reports.journal_search` finds the beginnings of words through an index.
    """
    texts, companies = ("reference", "description", "description_ar"), entries.order_by().values("company")
    partner: Any = JournalLine._meta.get_field("partner").related_model
    partners = partner.objects.across_companies().filter(
        containing(text, ("code", "name", "name_ar")), company__in=companies
    )
    in_heading = containing(text, ("entry_number", *texts))
    in_line = containing(text, ("settles", *texts)) | Q(partner__in=partners)
    if amount := searched_amount(text):
        in_heading |= Q(total=amount)
        in_line |= Q(debit=amount) | Q(credit=amount) | Q(base_debit=amount) | Q(base_credit=amount)
    lines = JournalLine.objects.of(OuterRef("company")).filter(in_line, journal_entry=OuterRef("pk"))
    return entries.filter(in_heading | Q(Exists(lines)))


def with_line(entries: QuerySet[JournalEntry], **line: int) -> QuerySet[JournalEntry]:
    lines = JournalLine.objects.of(OuterRef("company")).filter(journal_entry=OuterRef("pk"), **line)
    return entries.filter(Exists(lines))


def _get(actor: Actor, pk: int) -> JournalEntry:
    return JournalEntry.objects.of(actor.company).get(pk=pk)
