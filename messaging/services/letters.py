"""Writes statements and reminders to partners. A preview and the sending call the same functions.

Each returns unsaved emails, which `emails.queue` sends.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits as ledger_limits
from accounting import money
from accounting.errors import Problem, Refusal, filled, refusal, refuse_any
from accounting.language import current_language, isolated
from accounting.models import Company
from accounting.presentation.presets import year_up_to
from accounting.reports.totals import Dates
from accounting.text import text_problem
from messaging import limits
from messaging.models import Email
from messaging.services import overdue, smtp
from messaging.services.overdue import Debtor
from partners.models import Partner
from partners.reports import balances
from partners.reports.aging import OpenItem
from partners.sides import Side

KINDS = (Email.Kind.REMINDER, Email.Kind.STATEMENT)


class Wording(NamedTuple):
    language: str = ""  # by default the partner's usual one
    note: str = ""  # the sender's own words, which follow the opening sentence


class Attached(NamedTuple):
    """Chooses the statement that goes with a letter."""

    side: Side
    start_date: date
    end_date: date
    currency: str = ""  # if given, only that currency's lines, in their own amounts


def statement(company: Company, partner_id: int, attached: Attached, wording: Wording) -> Email:
    partner = Partner.objects.of(company).get(pk=partner_id)
    refuse_any([*_wording_problems(wording), *address_problems(partner)])
    side, start, end, currency = attached
    if end < start:
        raise refusal("end_date", _("The end date is before the start date."))
    if currency and (problem := money.currency_problem("currency", currency)):
        raise Refusal(problem)
    if (
        len(balances.statement(company, side, partner_id, Dates(start, end), currency))
        > ledger_limits.PDF_ROWS
    ):
        raise refusal("start_date", _("This statement is too long for a PDF. Choose a shorter period."))
    return _statement(company, partner, attached, wording)


def reminder(company: Company, partner_id: int, wording: Wording) -> Email:
    partner = Partner.objects.of(company).get(pk=partner_id)
    refuse_any([*_wording_problems(wording), *address_problems(partner)])
    for debtor in overdue.debtors(company, partner_id):
        return _reminder(company, debtor, wording)
    raise refusal("partner_id", _("“{name}” has nothing overdue."), name=partner.local_name)


def to_debtors(
    company: Company, kind: str, wording: Wording, partner_ids: Collection[int] | None = None
) -> tuple[list[Email], list[Partner]]:
    """Write to these overdue customers, or to all. Also returns those without a usable address, who get nothing."""
    refuse_any(_wording_problems(wording))
    chosen = [
        each for each in overdue.debtors(company) if partner_ids is None or each.partner.pk in partner_ids
    ]
    if others := set(partner_ids or ()) - {each.partner.pk for each in chosen}:
        message = _("Some of the chosen customers have nothing overdue: {count}. Choose again.")
        raise refusal("partner_ids", message, count=len(others))
    reachable = [each for each in chosen if smtp.is_address(each.partner.email)]
    if len(reachable) > limits.PARTNERS_PER_MAILING:
        raise refusal(
            "partner_ids", _("Choose at most {most} customers at a time."), most=limits.PARTNERS_PER_MAILING
        )
    written = [
        _reminder(company, each, wording)
        if kind == Email.Kind.REMINDER
        else _statement(company, each.partner, _attached_for(company, each), wording)
        for each in reachable
    ]
    return written, [each.partner for each in chosen if not smtp.is_address(each.partner.email)]


def address_problems(partner: Partner) -> Iterator[Problem]:
    if not smtp.is_address(partner.email):
        message = _("“{name}” has no email address that can be used. Add one to the partner.")
        yield Problem("email", message, name=partner.local_name)


def _wording_problems(wording: Wording) -> Iterator[Problem]:
    if wording.language not in ("", *dict(settings.LANGUAGES)):
        yield Problem("language", _("Choose one of: {choices}."), choices=", ".join(dict(settings.LANGUAGES)))
    yield from filter(None, [text_problem("note", wording.note, limits.NOTE_LENGTH)])


def usual_language(company: Company, partner: Partner) -> str:
    """The language of the last email to this partner, or else the company's language."""
    languages = Email.objects.of(company).filter(partner=partner).values_list("language", flat=True)
    return languages.first() or company.language


def _attached_for(company: Company, debtor: Debtor) -> Attached:
    """This year so far, and back to the oldest late item, so that the statement shows it."""
    year = year_up_to(company, company.today())
    start = min(year.first, *(item.date for item in debtor.late))
    return Attached(Side.RECEIVABLE, start, year.last, debtor.currency)


def _statement(company: Company, partner: Partner, attached: Attached, wording: Wording) -> Email:
    start, end = attached.start_date, attached.end_date
    with translation.override(wording.language or usual_language(company, partner)):
        subject = filled(_("Statement from {company} as at {date}"), company=company.local_name, date=end)
        opening = filled(
            _("Your statement of account from {start} to {end} is attached."), start=start, end=end
        )
        return _letter(company, partner, Email.Kind.STATEMENT, attached, subject, [opening, wording.note])


def _reminder(company: Company, debtor: Debtor, wording: Wording) -> Email:
    attached = _attached_for(company, debtor)
    with translation.override(wording.language or usual_language(company, debtor.partner)):
        subject = gettext("Payment reminder from {company}").format(company=company.local_name)
        how_to_pay = [
            f"{gettext('How to pay')}:",
            *(line and isolated(line) for line in company.bank_details.splitlines()),
        ]
        paragraphs = [
            filled(_("Our books show these amounts as overdue on {date}:"), date=attached.end_date),
            "\n".join(_item_lines(debtor.late)),
            "\n".join(_total_lines(debtor)),
            wording.note,
            "\n".join(how_to_pay) if company.bank_details else "",
            gettext(
                "Your statement is attached. If you have paid meanwhile, thank you, and please ignore this email."
            ),
        ]
        return _letter(company, debtor.partner, Email.Kind.REMINDER, attached, subject, paragraphs)


def _item_lines(items: list[OpenItem]) -> Iterator[str]:
    for item in items[: limits.ITEMS_PER_REMINDER]:
        yield filled(
            _("{name} of {date}, due on {due}: {amount}"),
            name=smtp.one_line(item.reference or item.entry_number),
            date=item.date,
            due=item.due_date,
            amount=_sum_of([item]),
        )
    if (more := len(items) - limits.ITEMS_PER_REMINDER) > 0:
        yield gettext("Further items: {count}").format(count=more)


def _total_lines(debtor: Debtor) -> Iterator[str]:
    yield gettext("Total overdue: {amount}").format(amount=_sum_of(debtor.late))
    if debtor.unapplied:
        received = _sum_of(debtor.unapplied, sign=-1)
        yield gettext("Less payments and credits not yet applied: {amount}").format(amount=received)
        yield gettext("Left to pay now: {amount}").format(amount=_sum_of([*debtor.late, *debtor.unapplied]))


def _sum_of(items: list[OpenItem], sign: int = 1) -> str:
    """One amount for each currency. A space that does not break keeps each amount with its code."""
    sums = defaultdict[str, Decimal](Decimal)
    for item in items:
        sums[item.currency] += sign * item.open_foreign_amount
    amounts = (money.with_code(amount, code).replace(" ", "\xa0") for code, amount in sums.items() if amount)
    return isolated(" + ".join(amounts))


def _letter(
    company: Company, partner: Partner, kind: str, attached: Attached, subject: str, paragraphs: list[str]
) -> Email:
    greeting = gettext("Dear {name},").format(name=partner.local_name)
    signature = "\n".join(
        filter(
            None, (gettext("Kind regards,"), company.local_name, company.phone and isolated(company.phone))
        )
    )
    return Email(
        company=company,
        kind=kind,
        partner=partner,
        recipient=partner.email,
        language=current_language(),
        subject=smtp.one_line(subject),
        body="\n\n".join(filter(None, (each.strip() for each in (greeting, *paragraphs, signature)))),
        **attached._asdict(),
    )
