"""The rules that every entry obeys, and the conversion of its lines into the base currency."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounting import dates, limits, money
from accounting.actor import Actor
from accounting.errors import NOT_BALANCED, Problem
from accounting.models import Classification, Company, EntrySource, EntryType, Role
from accounting.money import ONE, ZERO
from accounting.services.posting.inputs import EntryInput, LineInput
from accounting.services.posting.references import References
from accounting.services.years import Period, date_problem, periods_for
from accounting.text import text_problem

MANUAL_TYPES = (EntryType.STANDARD, EntryType.OPENING)
# Reports treat these specially, so they may touch only certain accounts, and need an accountant.
RESTRICTED_TYPES = (EntryType.CLOSING.value, EntryType.NETTING.value)
NOT_A_MANUAL_TYPE = _("An entry made by hand is a standard or an opening entry.")
_MANUAL, _YEAR_END = EntrySource.MANUAL.value, EntrySource.YEAR_END.value
_FOLLOWING_HISTORY = {_YEAR_END, EntrySource.EXCHANGE.value, EntrySource.REVALUATION.value}


class Checker:
    """Checks entries against the company's records and periods. The caller holds the lock."""

    def __init__(self, company: Company) -> None:
        self.periods: dict[date, Period] = {}
        self._references = References(company)

    def prepare_for(self, entries: Sequence[EntryInput]) -> None:
        """Load the records and periods that these entries need, except those that are already loaded."""
        self._references.include(line for entry in entries for line in entry.lines)
        days = {entry.date for entry in entries} | {entry.reverse_on for entry in entries if entry.reverse_on}
        new = set(filter(dates.in_range, days - self.periods.keys()))
        for period in set(self.periods.values()) if new else ():
            self.periods.update((day, period) for day in new if period.start_date <= day <= period.end_date)
        self.periods.update(periods_for(self._references.company, new - self.periods.keys()))

    def check(
        self, entries: Sequence[EntryInput], first_index: int = 0
    ) -> tuple[list[EntryInput], list[Problem]]:
        """Return the entries with their lines converted to the base currency, and all problems found."""
        checked, problems = [], []
        for index, entry in enumerate(entries, first_index):
            # A reversal, a closing entry or an exchange difference must reach every account of the earlier
            # postings, even one that has since been made inactive.
            follows_history = entry.reversal_of_id is not None or entry.source in _FOLLOWING_HISTORY
            lines, found = checked_lines(
                entry.lines, self._references, entry.date, follows_history=follows_history
            )
            if entry.entry_type in RESTRICTED_TYPES and not (
                found or follows_history or entry.source == _MANUAL
            ):
                found = list(_type_problems(entry, self._references))
            if found := [
                *filter(None, _heading_problems(self._references.company, entry, self.periods)),
                *found,
            ]:
                problems += [problem.in_entry(index) for problem in found]
            checked.append(entry._replace(lines=lines, counts_as=entry.treatment))
        return checked, problems


def checked_lines(
    given: Sequence[LineInput], references: References, day: date, *, follows_history: bool = False
) -> tuple[list[LineInput], list[Problem]]:
    if len(given) < 2:
        return [], [Problem("lines", _("At least two lines are needed."))]
    if len(given) > limits.LINES_PER_ENTRY and not follows_history:
        return [], [Problem("lines", _("At most {most:,} lines are allowed."), most=limits.LINES_PER_ENTRY)]
    lines, problems = [], []
    for index, line in enumerate(given):
        converted = _converted(line, references, day)
        if isinstance(converted, Problem):
            problems.append(converted.on_line(index))
        else:
            lines.append(converted)
        found = [
            *filter(None, _detail_problems(line)),
            *(() if follows_history else references.problems(line)),
        ]
        if not (found or follows_history) and (problem := references.currency_problem(line)):
            found = [problem]
        if found:
            problems += [problem.on_line(index) for problem in found]
    if len(lines) == len(given):
        problems += _balance(lines, references.company.currency)
    return lines, problems


def _heading_problems(
    company: Company, entry: EntryInput, periods: dict[date, Period]
) -> Iterator[Problem | None]:
    for field, day in (("date", entry.date), ("reverse_on", entry.reverse_on)):
        # A year's own closing is dated on its last day, which an earlier closing of that month may have locked.
        if day is not None and entry.source != _YEAR_END:
            yield date_problem(company, field, day, periods.get(day))
    if entry.reverse_on and entry.reverse_on <= entry.date:
        yield Problem("reverse_on", _("The reversal has to be dated after the entry."))
    by_hand = entry.source == _MANUAL and entry.reversal_of_id is None
    if by_hand and entry.entry_type not in MANUAL_TYPES:
        yield Problem("entry_type", NOT_A_MANUAL_TYPE)
    yield text_problem("reference", entry.reference, limits.NAME_LENGTH)
    yield text_problem("description", entry.description, limits.DESCRIPTION_LENGTH)
    if entry.description_ar:
        yield text_problem("description_ar", entry.description_ar, limits.DESCRIPTION_LENGTH)


def _type_problems(entry: EntryInput, references: References) -> Iterator[Problem]:
    """Otherwise a closing entry could hide an expense, and a netting entry could move cash."""
    for index, line in enumerate(entry.lines):
        account = references.account(line.account_id)
        if entry.entry_type == EntryType.CLOSING:
            if account.classification in (Classification.ASSETS, Classification.LIABILITIES):
                message = _(
                    "A closing entry takes only revenue, expense and equity accounts, and not {account}."
                )
                yield Problem("account_id", message, account=account).on_line(index)
        elif not account.is_control:
            message = _("A netting entry takes only receivable and payable accounts, and not {account}.")
            yield Problem("account_id", message, account=account).on_line(index)
        elif line.partner_id != entry.lines[0].partner_id:
            yield Problem("partner_id", _("All lines of a netting entry name the same partner.")).on_line(
                index
            )


def role_problems(actor: Actor, entries: Sequence[EntryInput]) -> Iterator[Problem]:
    for index, entry in enumerate(() if actor.can(Role.ACCOUNTANT) else entries):
        if entry.entry_type in RESTRICTED_TYPES and entry.source != _MANUAL:
            message = _("Only an accountant or an owner can import or edit a closing or netting entry.")
            yield Problem("entry_type", message).in_entry(index)


def _detail_problems(line: LineInput) -> Iterator[Problem | None]:
    if line.description:
        yield text_problem("description", line.description, limits.DESCRIPTION_LENGTH)
    if line.description_ar:
        yield text_problem("description_ar", line.description_ar, limits.DESCRIPTION_LENGTH)
    if line.settles:
        yield text_problem("settles", line.settles, limits.NAME_LENGTH)
    if line.due_date and not dates.in_range(line.due_date):
        yield Problem("due_date", dates.OUT_OF_RANGE)
    if line.reference:
        yield text_problem("reference", line.reference, limits.NAME_LENGTH)
    if line.document_date and not dates.in_range(line.document_date):
        yield Problem("document_date", dates.OUT_OF_RANGE)


def _converted(line: LineInput, references: References, day: date) -> LineInput | Problem:
    base = references.company.currency
    currency = line.currency.upper() or base
    side, amount = ("debit", line.debit) if line.debit else ("credit", line.credit)
    if problem := money.currency_problem("currency", currency) or money.amount_problem(
        side, amount, currency
    ):
        return problem
    is_base_only = not amount and line.base_amount and currency != base
    if not (amount or is_base_only) or (line.debit and line.credit):
        return Problem("debit", _("A line has either a debit or a credit above zero, and not both."))
    rate = line.exchange_rate
    if rate is not None and (problem := money.rate_problem("exchange_rate", rate)):
        return problem
    if currency == base:
        if rate is not None and rate != ONE:
            return Problem("exchange_rate", _("The rate of the base currency is 1."))
        return line._replace(currency=base, exchange_rate=ONE, base_amount=amount)
    rate = rate or references.rate(currency, day)
    if rate is None:
        message = _("There is no {currency} rate on or before {date}. Add one, or give it on the line.")
        return Problem("exchange_rate", message, currency=currency, date=day)
    base_amount = money.convert(amount, rate, base) if line.base_amount is None else line.base_amount
    converted = line._replace(currency=currency, exchange_rate=rate, base_amount=base_amount)
    return money.amount_problem(side, abs(base_amount) if is_base_only else base_amount, base) or converted


def _balance(lines: list[LineInput], base: str) -> list[Problem]:
    """Return a problem if the lines do not balance. A pure rounding difference is added to a line instead."""
    debit = sum((line.base_debit for line in lines), ZERO)
    credit = sum((line.base_credit for line in lines), ZERO)
    if debit == credit or absorb_rounding(lines, debit - credit):
        return []
    return [not_balanced(debit, credit, base)]


def not_balanced(debit: Decimal, credit: Decimal, currency: str) -> Problem:
    problem = Problem(
        "lines",
        _(
            "The lines are not balanced: debits {debit}, credits {credit}, difference {difference} {currency}."
        ),
        debit=money.grouped(debit, currency),
        credit=money.grouped(credit, currency),
        difference=money.grouped(abs(debit - credit), currency),
        currency=currency,
    )
    return problem.coded(NOT_BALANCED)


def absorb_rounding(lines: list[LineInput], excess_debit: Decimal) -> bool:
    """If the lines balance in their one currency, add the excess to the largest line of the lighter side."""
    # With two rates the difference is an exchange gain or loss, which needs a line of its own.
    one_rate = len({(line.currency, line.exchange_rate) for line in lines}) == 1
    if not one_rate or sum((line.debit - line.credit for line in lines), ZERO):
        return False
    lighter = [line.credit if excess_debit > 0 else line.debit for line in lines]
    if not all(line.debit or line.credit for line in lines):
        return False
    at = lighter.index(max(lighter))
    adjusted = (lines[at].base_amount or ZERO) + abs(excess_debit)
    lines[at] = lines[at]._replace(base_amount=adjusted)
    return adjusted < limits.AMOUNT
