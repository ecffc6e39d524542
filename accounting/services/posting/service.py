"""Recording, rewriting, cancelling and posting entries, under the company's lock."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.utils.translation import gettext_lazy as _

from accounting import dates, limits
from accounting.actor import Actor
from accounting.errors import Problem, refuse_any
from accounting.language import in_both_languages
from accounting.models import Company, EntrySource, EntryStatus, EntryType, JournalEntry, Role
from accounting.services import audit
from accounting.services.posting import chain, storage
from accounting.services.posting.inputs import EntryInput, stored_inputs
from accounting.services.posting.references import References
from accounting.services.posting.validation import checked_entry
from accounting.services.years import Period, periods_for
from accounting.transactions import locked

_NEEDS_APPROVAL = _("This company posts an entry only after someone other than its author has approved it.")


def record(actor: Actor, entries: Sequence[EntryInput]) -> list[int]:
    """Store all of the entries or none, posting those that ask for it. Returns their ids in order."""
    actor.require(Role.ACCOUNTANT if any(entry.post for entry in entries) else Role.BOOKKEEPER)
    if not entries:
        return []
    if actor.company.require_approval:
        refuse_any(
            Problem("post", _NEEDS_APPROVAL).in_entry(index)
            for index, entry in enumerate(entries)
            if entry.post and entry.source == EntrySource.MANUAL and entry.reversal_of_id is None
        )
    with locked(actor.company) as head:
        checked, periods = _checked(actor.company, entries)
        ids = storage.insert(actor, head, checked, periods)
        if any(entry.post and entry.reverse_on for entry in checked):
            stored = JournalEntry.objects.of(actor.company).filter(pk__in=ids).order_by("pk")
            _post_planned_reversals(actor, list(stored), checked)
    return ids


def post(actor: Actor, ids: Sequence[int]) -> None:
    """Post all of these drafts or none, in the order given."""
    actor.require(Role.ACCOUNTANT)
    with locked(actor.company) as head:
        found = JournalEntry.objects.of(actor.company).in_bulk(ids)
        if found.keys() != set(ids):
            raise JournalEntry.DoesNotExist
        drafts = [found[pk] for pk in dict.fromkeys(ids)]
        refuse_any(
            problem.in_entry(index)
            for index, draft in enumerate(drafts)
            for problem in _readiness_problems(actor.company, draft)
        )
        inputs = [entry._replace(post=True) for entry in stored_inputs(actor.company, drafts)]
        _checked(actor.company, inputs)
        storage.mark_posted(actor, head, drafts, inputs)
        _post_planned_reversals(actor, drafts, inputs)


def rewrite(actor: Actor, draft: JournalEntry, entry: EntryInput) -> None:
    """Give a draft new content, which withdraws its approval. The caller read it under the lock."""
    actor.require(Role.BOOKKEEPER)
    refuse_any(unposted_problems(draft))
    (entry,), periods = _checked(actor.company, [entry])
    old_number = storage.Number(draft.fiscal_year_id, draft.number, draft.entry_number)
    old_date = draft.date
    moved = periods[entry.date].year_id != draft.fiscal_year_id
    number = next(storage.next_numbers([entry.date], periods)) if moved else old_number
    old_lines = _state_of_lines(draft)
    draft.lines.all().delete()
    heading = ("date", "entry_type", "reference", "description", "description_ar", "reverse_on", "total")
    audit.change(
        actor,
        draft,
        **number._asdict(),
        **{name: getattr(entry, name) for name in heading},
        counts_as=entry.treatment,
        line_count=len(entry.lines),
        status=EntryStatus.DRAFT,
        # A service that brings its own entry up to date does not become its author.
        author_id=draft.author_id if draft.source == EntrySource.REVIEW else actor.user_id,
        approved_by_id=None,
        approved_at=None,
    )
    storage.insert_lines(actor, draft.pk, entry)
    audit.log_difference(actor, draft, old_lines, _state_of_lines(draft))
    if moved:  # the old year keeps the number, so that its sequence has no gap
        english, arabic = in_both_languages(_("Renumbered as {number}"), number=number.entry_number)
        JournalEntry.objects.create(
            company=actor.company,
            **old_number._asdict(),
            description=english,
            description_ar=arabic,
            date=old_date,
            status=EntryStatus.CANCELLED,
            line_count=0,
            total=0,
            created_by=actor.user,
        )


def cancel(actor: Actor, draft: JournalEntry) -> None:
    """The caller read the draft under the lock."""
    actor.require(Role.BOOKKEEPER)
    refuse_any(unposted_problems(draft))
    audit.change(actor, draft, status=EntryStatus.CANCELLED)


def reversal_of(original: JournalEntry, content: EntryInput, day: date) -> EntryInput:
    """The entry that undoes another, at the same base amounts."""
    english, arabic = in_both_languages(_("Reversal of {number}"), number=original.entry_number)
    return content._replace(
        date=day,
        lines=[line._replace(debit=line.credit, credit=line.debit) for line in content.lines],
        entry_type=EntryType.REVERSAL,
        counts_as=content.treatment,
        description=_titled(english, content.description),
        description_ar=_titled(arabic, content.description_ar or content.description),
        reversal_of_id=original.pk,
        recurring_entry_id=None,
        reverse_on=None,
        post=True,
    )


def unposted_problems(entry: JournalEntry) -> Iterator[Problem]:
    if entry.status == EntryStatus.POSTED:
        message = _("{number} is already posted, and never changes. To correct it, reverse it.")
        yield Problem("status", message, number=entry)
    elif entry.status == EntryStatus.CANCELLED:
        yield Problem("status", _("{number} is cancelled."), number=entry)


def needs_approval(company: Company, entry: JournalEntry) -> bool:
    by_hand = entry.source == EntrySource.MANUAL or entry.author_id is not None
    # An author may have approved their own entry before the company came to require approval.
    self_approved = entry.status == EntryStatus.APPROVED and entry.approved_by_id == entry.author_id
    return company.require_approval and by_hand and (entry.status == EntryStatus.DRAFT or self_approved)


def _readiness_problems(company: Company, draft: JournalEntry) -> Iterator[Problem]:
    yield from unposted_problems(draft)
    if needs_approval(company, draft):
        yield Problem("status", _NEEDS_APPROVAL)


def _checked(company: Company, entries: Sequence[EntryInput]) -> tuple[list[EntryInput], dict[date, Period]]:
    references = References(company, (line for entry in entries for line in entry.lines))
    days = {day for entry in entries for day in (entry.date, entry.reverse_on) if day and dates.in_range(day)}
    periods = periods_for(company, days)
    results = [checked_entry(entry, references, periods) for entry in entries]
    refuse_any(problem.in_entry(index) for index, result in enumerate(results) for problem in result[1])
    return [result[0] for result in results], periods


def _state_of_lines(entry: JournalEntry) -> dict[str, object]:
    return {"lines": list(entry.lines.values(*chain.LINE_COLUMNS))}


def _post_planned_reversals(
    actor: Actor, stored: Sequence[JournalEntry], inputs: Sequence[EntryInput]
) -> None:
    pairs = zip(stored, inputs, strict=True)
    record(
        actor,
        [
            reversal_of(row, entry, entry.reverse_on)
            for row, entry in pairs
            if entry.post and entry.reverse_on
        ],
    )


def _titled(title: str, text: str) -> str:
    return f"{title}: {text}"[: limits.DESCRIPTION_LENGTH] if text else title
