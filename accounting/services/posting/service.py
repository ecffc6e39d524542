"""Recording, rewriting, cancelling and posting entries, under the company's lock."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, warnings
from accounting.actor import Actor
from accounting.errors import Problem, refuse_any
from accounting.language import in_both_languages
from accounting.models import Company, EntrySource, EntryStatus, EntryType, JournalEntry, Role
from accounting.services import audit, events
from accounting.services.posting import approval, chain, storage
from accounting.services.posting.inputs import EntryInput, figures_of, stored_inputs
from accounting.services.posting.recorder import Recorder
from accounting.services.posting.validation import Checker, role_problems
from accounting.services.posting.warning_checks import warnings_for
from accounting.services.years import Period
from accounting.sql_pipeline import pipelined
from accounting.transactions import Head, acting, request_lock
from accounting.warnings import WriteWarning

# Each is called after entries that name a partner are posted, in the same transaction, with the entries' places
# in the chain. An app adds its own in its `registration` module.
partner_listeners: list[Callable[[Actor, range], None]] = []
# Each is called in the same way after drafts are posted, with their ids.
draft_listeners: list[Callable[[Actor, Sequence[int]], None]] = []


@contextmanager
def recording(actor: Actor) -> Iterator[Recorder]:
    """Yield a Recorder, for storing more entries than fit in memory. All are stored, or none."""
    with acting(actor) as actor:
        with pipelined():
            yield (recorder := Recorder(actor))
        events.announce(actor.company, events.ENTRY_POSTED, recorder.sequences)
        for listener in partner_listeners if recorder.posts_to_partners else ():
            listener(actor, recorder.sequences)
        if planned := recorder.to_reverse:
            stored = JournalEntry.objects.of(actor.company).filter(
                pk__in=[recorder.ids[at] for at in planned]
            )
            _post_planned_reversals(actor, list(stored.order_by("pk")), list(planned.values()))


def record(actor: Actor, entries: Sequence[EntryInput]) -> list[int]:
    """Store all of the entries or none, posting those that ask for it. Returns their ids in order."""
    with recording(actor) as recorder:
        recorder.add(entries)
        warnings.give(warnings_for(actor.company, lambda: recorder.ids, entries, recorder.periods))
    return recorder.ids


def post(actor: Actor, ids: Sequence[int]) -> None:
    """Post all of these drafts or none, in the order given."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        head = Head(*request_lock(actor.company).rows[0])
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
        _entries, periods = _checked(actor, inputs)
        warnings.give(warnings_for(actor.company, lambda: [draft.pk for draft in drafts], inputs, periods))
        storage.mark_posted(actor, head, drafts, inputs)
        sequences = range(head.sequence + 1, head.sequence + 1 + len(drafts))
        events.announce(actor.company, events.ENTRY_POSTED, sequences)
        for listener in partner_listeners if any(entry.posts_to_partners for entry in inputs) else ():
            listener(actor, sequences)
        for draft_listener in draft_listeners:
            draft_listener(actor, [draft.pk for draft in drafts])
        _post_planned_reversals(actor, drafts, inputs)


def rewrite(actor: Actor, draft: JournalEntry, entry: EntryInput) -> None:
    """Replace a draft's content and withdraw its approval, unless the content is the same.

    The caller must have read the draft under the lock.
    """
    actor.require(Role.BOOKKEEPER)
    refuse_any(unposted_problems(draft))
    (entry,), periods = _checked(actor, [entry])
    (stored,) = stored_inputs(actor.company, [draft])
    if entry._replace(post=False) == stored:
        return
    warnings.give(warnings_for(actor.company, lambda: [draft.pk], [entry], periods))
    # When a review updates the draft that it made, the draft's authors stay the same.
    author_id = draft.author_id if draft.source == EntrySource.REVIEW else actor.user_id
    has_new_lines = figures_of(entry.lines) != figures_of(stored.lines)
    old_number = storage.Number(draft.fiscal_year_id, draft.number, draft.entry_number)
    old_date = draft.date
    moved = periods[entry.date].year_id != draft.fiscal_year_id
    number = storage.Numbers().take(periods[entry.date]) if moved else old_number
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
        author_id=author_id,
        lines_author_id=author_id if has_new_lines else draft.lines_author_id,
        approved_by_id=None,
        approved_at=None,
    )
    storage.insert_lines(actor, draft.pk, entry)
    audit.log_difference(actor, draft, old_lines, _state_of_lines(draft))
    # Leave a cancelled entry with the old number, so that the old year's numbers have no gap.
    if moved:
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
    """Cancel a draft. The caller must have read it under the company's lock."""
    actor.require(Role.BOOKKEEPER)
    refuse_any(unposted_problems(draft))
    if draft.corrects:
        message = gettext(
            "{original} was reversed to be replaced by {number}. Cancelling leaves the books without either."
        )
        warnings.give(
            [WriteWarning("correction_cancelled", message.format(original=draft.corrects, number=draft))]
        )
    audit.change(actor, draft, status=EntryStatus.CANCELLED)


def reversal_of(original: JournalEntry, content: EntryInput, day: date) -> EntryInput:
    """Build the entry that reverses `original`: debits and credits swapped, at the same base amounts."""
    english, arabic = in_both_languages(_("Reversal of {number}"), number=original.entry_number)
    return content._replace(
        date=day,
        lines=[line.reversed() for line in content.lines],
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


def _readiness_problems(company: Company, draft: JournalEntry) -> Iterator[Problem]:
    yield from unposted_problems(draft)
    if approval.needs_approval(company, draft):
        yield Problem("status", approval.NEEDED)


def _checked(actor: Actor, entries: Sequence[EntryInput]) -> tuple[list[EntryInput], dict[date, Period]]:
    checker = Checker(actor.company)
    checker.prepare_for(entries)
    checked, problems = checker.check(entries)
    refuse_any([*role_problems(actor, entries), *problems])
    return checked, checker.periods


def _state_of_lines(entry: JournalEntry) -> dict[str, object]:
    return {"lines": list(entry.lines.values(*chain.LINE_COLUMNS))}


def _post_planned_reversals(
    actor: Actor, stored: Sequence[JournalEntry], inputs: Sequence[EntryInput]
) -> None:
    pairs = zip(stored, inputs, strict=True)
    reversals = [
        reversal_of(row, entry, entry.reverse_on) for row, entry in pairs if entry.post and entry.reverse_on
    ]
    if reversals:
        record(actor, reversals)


def _titled(title: str, text: str) -> str:
    return f"{title}: {text}"[: limits.DESCRIPTION_LENGTH] if text else title
