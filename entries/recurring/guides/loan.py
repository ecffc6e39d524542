"""The guide for a loan that is repaid in equal payments, with interest on what is still owed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money, warnings
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, filled, refusal, refuse_any
from accounting.language import in_both_languages
from accounting.models import Account, Classification, Company, EntrySource, EntryStatus, JournalLine
from accounting.services import journal
from accounting.services.posting import EntryInput
from accounting.services.posting.approval import can_post
from accounting.warnings import WriteWarning
from entries.models import Frequency
from entries.recurring.calculation import Occasion, entry_lines, rounded
from entries.recurring.formulas import BALANCE, REST, Reading, quoted
from entries.recurring.guides import base
from entries.recurring.guides.base import CREDIT, DEBIT, Design, Guide, number
from entries.recurring.lines import TemplateLine
from entries.recurring.projection import Projection


@dataclass(frozen=True, kw_only=True)
class Loan(Guide):
    amount: Decimal
    yearly_percent: Decimal
    runs: int
    start_date: date  # of the first payment
    loan_account_id: int
    interest_account_id: int
    payment_account_id: int
    frequency: str = Frequency.MONTHLY
    currency: str = ""  # by default the loan account's, or else the base currency
    payment: Decimal | None = None  # the lender's own figure, in place of the computed one
    partner_id: int | None = None
    cost_center_id: int | None = None
    received_on: date | None = None  # if given, the receipt of the loan is booked too
    follows_balance: bool = False  # whether what is owed is read from the loan account

    def design(self, company: Company) -> Design:
        loan, interest, bank = self._accounts(company)
        currency = self._currency(company, loan)
        refuse_any(self._problems(loan, interest, currency))
        periods = base.runs_per_year(self.frequency)
        rate = Fraction(self.yearly_percent) / 100 / periods
        payment = self.payment or annuity(self.amount, rate, self.runs, currency)

        def interest_on(owed: Decimal) -> Decimal:
            return rounded(Fraction(owed) * rate, currency)

        if payment < interest_on(self.amount):
            message = _("This does not cover the first interest, {amount}.")
            raise refusal("payment", message, amount=money.with_code(interest_on(self.amount), currency))
        runs = base.runs_to_clear(self.amount, lambda owed: payment - interest_on(owed), self.runs)
        owed = base.amount_less_booked(loan, DEBIT)
        if self.follows_balance:
            owed = f"max(0, {'' if loan.nature == CREDIT else '-'}balance({quoted(loan.code)}))"
        interest_line = self._line(company, interest, currency)._replace(
            side=DEBIT,
            formula=f"{owed} * {number(self.yearly_percent)} / 100 / {periods}",
            cost_center_id=self.cost_center_id,
        )
        loan_line = self._line(company, loan, currency)._replace(
            side=DEBIT,
            formula=base.clearing_formula(f"{number(payment)} - line(1)", owed),
            partner_id=self.partner_id,
        )
        bank_line = self._line(company, bank, currency)._replace(side=CREDIT, formula=REST)
        terms = {"frequency": self.frequency, "start_date": self.start_date, "max_executions": runs}
        return Design(
            {**terms, "amount": None if self.follows_balance else self.amount},
            [
                ("interest_account_id", interest_line),
                ("loan_account_id", loan_line),
                ("payment_account_id", bank_line),
            ],
        )

    def prepare_books(self, actor: Actor) -> None:
        loan, _interest, bank = self._accounts(actor.company)
        currency = self._currency(actor.company, loan)
        if currency != actor.company.currency and not (loan.revalue or loan.control):
            message = gettext(
                "Tick “revalue at month end” on {account}, so that exchange differences are booked."
            )
            warnings.give([WriteWarning("loan_not_revalued", message.format(account=loan))])
        if self._paid_in(actor.company, bank, currency) != (bank.currency or currency):
            message = gettext(
                "{account} has no currency of its own, so it pays in {base} at each day's rate. "
                "If it is kept in {currency}, give it that currency first."
            )
            text = message.format(account=bank, base=actor.company.currency, currency=currency)
            warnings.give([WriteWarning("paid_in_base_currency", text)])
        if self.received_on is None:
            warnings.give(self._unbooked_warnings(actor.company, loan, currency))
        else:
            self._book_receipt(actor, self.received_on, loan, bank)

    def _book_receipt(self, actor: Actor, day: date, loan: Account, bank: Account) -> None:
        currency = self._currency(actor.company, loan)
        is_posted = self.auto_post and can_post(actor, EntrySource.MANUAL)
        if self.follows_balance and not is_posted:
            message = _(
                "The receipt would be a draft, and until it is posted the payments would find nothing owed. "
                "Post the receipt yourself first, and leave this date empty."
            )
            raise refusal("received_on", message)
        if not is_posted:
            message = gettext("The receipt of the loan is saved as a draft, which still has to be posted.")
            warnings.give([WriteWarning("receipt_is_draft", message)])
        lines = [
            self._line(actor.company, bank, currency)._replace(side=DEBIT, formula=REST),
            self._line(actor.company, loan, currency)._replace(
                credit=self.amount, partner_id=self.partner_id
            ),
        ]
        english, arabic = in_both_languages(_("Loan received"))
        try:
            entry = EntryInput(
                day,
                entry_lines(lines, Occasion(day), Projection(actor.company)),
                description=f"{english}: {self.name}",
                description_ar=f"{arabic}: {self.name_ar or self.name}",
                post=is_posted,
            )
            journal.create(actor, entry)
        except Refusal as refused:
            raise refusal("received_on", "{reasons}", reasons=refused) from refused

    def _accounts(self, company: Company) -> list[Account]:
        return base.accounts_of(
            company,
            loan_account_id=self.loan_account_id,
            interest_account_id=self.interest_account_id,
            payment_account_id=self.payment_account_id,
        )

    def _currency(self, company: Company, loan: Account) -> str:
        return self.currency.upper() or loan.currency or company.currency

    def _paid_in(self, company: Company, bank: Account, currency: str) -> str:
        """An account without a currency of its own pays in the loan's only if it has held that before."""
        held = JournalLine.objects.of(company).filter(
            account=bank, currency=currency, journal_entry__status=EntryStatus.POSTED
        )
        return bank.currency or (currency if held.exists() else company.currency)

    def _line(self, company: Company, account: Account, currency: str) -> TemplateLine:
        if account.pk == self.payment_account_id:
            currency = self._paid_in(company, account, currency)
        return TemplateLine(
            account.pk,
            currency="" if currency == company.currency else currency,
            partner_id=self.partner_id if account.control else None,
        )

    def _problems(self, loan: Account, interest: Account, currency: str) -> Iterator[Problem]:
        yield from base.term_problems(self.frequency, self.runs, self.yearly_percent)
        yield from base.classification_problems("loan_account_id", loan, Classification.LIABILITIES)
        yield from base.classification_problems("interest_account_id", interest, Classification.EXPENSES)
        if self.received_on and self.received_on > self.start_date:
            yield Problem("received_on", _("The loan has to be received by the day of its first payment."))
        if problem := money.currency_problem("currency", currency):
            yield problem
            return
        for field, amount in (("amount", self.amount), ("payment", self.payment)):
            if amount is not None and (problem := money.positive_amount_problem(field, amount, currency)):
                yield problem

    def _unbooked_warnings(self, company: Company, loan: Account, currency: str) -> Iterator[WriteWarning]:
        try:
            balance = Projection(company).read(Reading(BALANCE, loan.code), self.start_date, currency, None)
            held = rounded(balance if loan.nature == CREDIT else -balance, currency)
        except Refusal:  # Without a rate the balance is unknown, and the first run says so itself.
            return
        if held < self.amount or (self.follows_balance and held != self.amount):
            message = gettext(
                "On {date}, {account} holds {held}, and the loan is {amount}. Is the loan booked?"
            )
            held_text, amount = (money.with_code(each, currency) for each in (held, self.amount))
            yield WriteWarning(
                "loan_not_booked",
                filled(message, date=self.start_date, account=loan, held=held_text, amount=amount),
            )


def annuity(amount: Decimal, rate: Fraction, runs: int, currency: str) -> Decimal:
    """The equal payment that repays the amount in this many runs, at this rate for each."""
    return rounded(
        Fraction(amount) * (rate / (1 - (1 + rate) ** -runs) if rate else Fraction(1, runs)), currency
    )
