"""The guide for depreciating an asset down to its residual value, in a straight line or on the reducing balance."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem, refusal, refuse_any
from accounting.models import Account, Classification, Company
from accounting.money import EXACT, ONE, ZERO
from entries.limits import MAX_GUIDED_RUNS
from entries.models import Frequency
from entries.recurring.calculation import rounded
from entries.recurring.formulas import REST
from entries.recurring.guides import base
from entries.recurring.guides.base import CREDIT, DEBIT, MONTH_END, Design, Guide, number
from entries.recurring.lines import TemplateLine


class Method(models.TextChoices):
    STRAIGHT_LINE = "straight_line", _("Straight line")
    REDUCING_BALANCE = "reducing_balance", _("Reducing balance")


@dataclass(frozen=True, kw_only=True)
class Depreciation(Guide):
    amount: Decimal  # the asset's book value before the first run
    start_date: date  # the first run is at the end of this month
    expense_account_id: int
    accumulated_account_id: int
    residual_value: Decimal = ZERO
    method: str = Method.STRAIGHT_LINE
    frequency: str = Frequency.MONTHLY
    runs: int | None = None
    yearly_percent: Decimal | None = None  # only for the reducing balance
    cost_center_id: int | None = None

    def design(self, company: Company) -> Design:
        expense, accumulated = base.accounts_of(
            company,
            expense_account_id=self.expense_account_id,
            accumulated_account_id=self.accumulated_account_id,
        )
        refuse_any(self._problems(expense, accumulated, company.currency))
        terms = {"frequency": self.frequency, "start_date": self.start_date, "day_of_month": MONTH_END}
        debit, credit = (
            TemplateLine(expense.pk, cost_center_id=self.cost_center_id),
            TemplateLine(accumulated.pk),
        )
        if self.method == Method.STRAIGHT_LINE:
            total = self.amount - self.residual_value
            terms |= {"spread_total": total, "max_executions": self.runs}
            debit, credit = debit._replace(debit=total), credit._replace(credit=total)
        else:
            formula, runs = self._reducing(base.amount_less_booked(accumulated, CREDIT), company.currency)
            terms |= {"amount": self.amount, "max_executions": runs}
            debit, credit = (
                debit._replace(side=DEBIT, formula=formula),
                credit._replace(side=CREDIT, formula=REST),
            )
        return Design(terms, [("expense_account_id", debit), ("accumulated_account_id", credit)])

    def _reducing(self, value: str, currency: str) -> tuple[str, int]:
        """Returns the formula of a run's charge, given that of the book value, and the number of runs."""
        if self.yearly_percent:
            periods = base.runs_per_year(self.frequency)
            rate, text = (
                Fraction(self.yearly_percent) / 100 / periods,
                f"{number(self.yearly_percent)} / 100 / {periods}",
            )
        else:
            # This is the rate that arrives at the residual value in the given number of runs.
            kept = EXACT.power(
                EXACT.divide(self.residual_value, self.amount), EXACT.divide(ONE, self.runs or 1)
            )
            share = EXACT.quantize(EXACT.subtract(ONE, kept), money.FINEST_RATE)
            rate, text = Fraction(share), number(share)
        runs = base.runs_to_clear(
            self.amount - self.residual_value,
            lambda left: rounded(Fraction(left + self.residual_value) * rate, currency),
            self.runs or MAX_GUIDED_RUNS + 1,
        )
        if runs > MAX_GUIDED_RUNS:
            raise refusal(
                "runs", _("At this rate the residual value is not reached. Give the number of runs.")
            )
        left = f"({value} - {number(self.residual_value)})" if self.residual_value else value
        return base.clearing_formula(f"{value} * {text}", left), runs

    def _problems(self, expense: Account, accumulated: Account, currency: str) -> Iterator[Problem]:
        yield from base.term_problems(self.frequency, self.runs, self.yearly_percent)
        yield from base.classification_problems("expense_account_id", expense, Classification.EXPENSES)
        yield from base.classification_problems("accumulated_account_id", accumulated, Classification.ASSETS)
        if accumulated.is_cash:
            message = _("{account} is a cash or bank account, and depreciation moves no money.")
            yield Problem("accumulated_account_id", message, account=accumulated)
        if problem := money.positive_amount_problem("amount", self.amount, currency) or money.amount_problem(
            "residual_value", self.residual_value, currency
        ):
            yield problem
        elif self.residual_value >= self.amount:
            yield Problem("residual_value", _("The residual value has to be below the book value."))
        if self.method not in Method.values:
            yield Problem("method", _("Choose one of: {choices}."), choices=", ".join(Method.values))
        elif self.method == Method.STRAIGHT_LINE:
            if self.runs is None:
                yield Problem("runs", _("A straight line needs the number of runs."))
            if self.yearly_percent is not None:
                yield Problem(
                    "yearly_percent", _("A rate is only for the reducing balance. Leave this empty.")
                )
        elif not self.yearly_percent and not (self.runs and self.residual_value):
            message = _("Give a rate, or else both the number of runs and a residual value above zero.")
            yield Problem("yearly_percent", message)
        elif self.runs is None and not self.residual_value:
            yield Problem(
                "runs", _("At this rate the residual value is not reached. Give the number of runs.")
            )
