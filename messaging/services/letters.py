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
from accounting.errors import Problem, filled, refusal, refuse_any
from accounting.language import current_language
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
    language: str = ""  # by default the company's
    note: str = ""  # the sender's own words, which follow the opening sentence


def statement(
    company: Company, partner_id: int, side: Side, start_date: date, end_date: date, wording: Wording
) -> Email:
    partner, dates = Partner.objects.of(company).get(pk=partner_id), Dates(start_date, end_date)
    refuse_any([*_wording_problems(wording), *address_problems(partner)])
    if end_date < start_date:
        raise refusal("end_date", _("The end date is before the start date."))
    if len(balances.statement(company, side, partner_id, dates)) > ledger_limits.PDF_ROWS:
        raise refusal("start_date", _("This statement is too long for a PDF. Choose a shorter period."))
    return _statement(company, partner, side, dates, wording)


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
    year = year_up_to(company, company.today())
    written = [
        _reminder(company, each, wording)
        if kind == Email.Kind.REMINDER
        else _statement(company, each.partner, Side.RECEIVABLE, _covering(year, each), wording)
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


def _covering(year: Dates, debtor: Debtor) -> Dates:
    """This year so far, and back to the oldest late item, so that the statement shows it."""
    return Dates(min(year.first, *(item.date for item in debtor.late)), year.last)


def _statement(company: Company, partner: Partner, side: Side, dates: Dates, wording: Wording) -> Email:
    with translation.override(wording.language or company.language):
        subject = filled(
            _("Statement from {company} as at {date}"), company=company.local_name, date=dates.last
        )
        opening = filled(
            _("Your statement of account from {start} to {end} is attached."),
            start=dates.first,
            end=dates.last,
        )
        return _letter(company, partner, Email.Kind.STATEMENT, side, dates, subject, [opening, wording.note])


def _reminder(company: Company, debtor: Debtor, wording: Wording) -> Email:
    year = year_up_to(company, company.today())
    with translation.override(wording.language or company.language):
        subject = gettext("Payment reminder from {company}").format(company=company.local_name)
        paragraphs = [
            filled(_("Our books show these amounts as overdue on {date}:"), date=year.last),
            "\n".join(_item_lines(debtor.late)),
            "\n".join(_total_lines(debtor)),
            wording.note,
            company.bank_details and gettext("How to pay") + f":\n{company.bank_details}",
            gettext(
                "Your statement is attached. If you have paid meanwhile, thank you, and please ignore this email."
            ),
        ]
        dates = _covering(year, debtor)
        return _letter(
            company, debtor.partner, Email.Kind.REMINDER, Side.RECEIVABLE, dates, subject, paragraphs
        )


def _item_lines(items: list[OpenItem]) -> Iterator[str]:
    for item in items[: limits.ITEMS_PER_REMINDER]:
        yield filled(
            _("{name} of {date}, due on {due}: {amount}"),
            name=smtp.one_line(item.reference or item.entry_number),
            date=item.date,
            due=item.due_date,
            amount=_shown({item.currency: item.open_foreign_amount}),
        )
    if (more := len(items) - limits.ITEMS_PER_REMINDER) > 0:
        yield gettext("Further items: {count}").format(count=more)


def _total_lines(debtor: Debtor) -> Iterator[str]:
    yield gettext("Total overdue: {amount}").format(amount=_shown(_by_currency(debtor.late)))
    if debtor.unapplied:
        received = {code: -amount for code, amount in _by_currency(debtor.unapplied).items()}
        yield gettext("Less payments and credits not yet applied: {amount}").format(amount=_shown(received))


def _by_currency(items: list[OpenItem]) -> dict[str, Decimal]:
    sums = defaultdict[str, Decimal](Decimal)
    for item in items:
        sums[item.currency] += item.open_foreign_amount
    return sums


def _shown(amounts: dict[str, Decimal]) -> str:
    text = " + ".join(money.with_code(amount, code) for code, amount in amounts.items())
    return f"\u2066{text}\u2069" if translation.get_language_bidi() else text


def _letter(
    company: Company,
    partner: Partner,
    kind: str,
    side: Side,
    dates: Dates,
    subject: str,
    paragraphs: list[str],
) -> Email:
    greeting = gettext("Dear {name},").format(name=partner.local_name)
    signature = "\n".join(filter(None, (gettext("Kind regards,"), company.local_name, company.phone)))
    return Email(
        company=company,
        kind=kind,
        partner=partner,
        recipient=partner.email,
        language=current_language(),
        subject=smtp.one_line(subject),
        body="\n\n".join(filter(None, (each.strip() for each in (greeting, *paragraphs, signature)))),
        side=side,
        start_date=dates.first,
        end_date=dates.last,
    )
