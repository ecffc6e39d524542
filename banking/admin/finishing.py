"""The page that finishes a reconciliation, where a paper statement is also ticked off."""

import datetime
from functools import cached_property

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.admin.actions import Action
from accounting.dates import DAY
from accounting.forms.fields import AmountField, DateField
from banking.admin.reloading import Ids, ReloadingForm
from banking.limits import MAX_LINES_ON_A_FORM
from banking.presentation.reconciliation import notices
from banking.reports.reconciliation import Position, position
from banking.services import balances, reconciliations
from banking.services.ledger_lines import LedgerLine


class FinishForm(ReloadingForm):
    date = DateField(label=_("Last day of the statement"))
    statement_balance = AmountField(
        label=_("Balance on the statement"),
        help_text=_("An overdraft, or what a card owes, has a minus sign."),
    )
    cleared_up_to = DateField(
        label=_("Everything up to this day has cleared"),
        required=False,
        help_text=_(
            "For the first reconciliation of an account with a long history, in place of ticking each line."
        ),
    )
    cleared_line_ids = Ids()

    def prepare(self) -> None:
        bank = self.record
        if bank.reconciled_to:
            del self.fields["cleared_up_to"]
        last, done = bank.last_statement_date, bank.reconciled_to or datetime.date.min
        self.has_new_statement = bool(last and last > done)
        end_of_last_month = self.actor.company.today().replace(day=1) - DAY
        usual = end_of_last_month if end_of_last_month > done else self.actor.company.today()
        self.initial["date"] = last if self.has_new_statement else usual
        if not self.is_bound and self.has_new_statement and self._reported.has_bank_balance:
            self.initial["statement_balance"] = money.grouped(self._reported.statement_balance, bank.currency)

    @cached_property
    def _reported(self) -> Position:
        return position(self.record, self.typed("date") or self.initial["date"])

    @cached_property
    def is_by_hand(self) -> bool:
        """Whether the statements do not tell which lines have cleared, so that these have to be ticked."""
        found, statements = self._reported, balances.statements_of(self.record)
        is_covered = self.has_new_statement and statements.filter(first_date__lte=found.date).exists()
        return not is_covered or bool(found.opening_difference)

    @cached_property
    def position(self) -> Position:
        found = self._reported
        return position(self.record, found.date, brings_forward=False) if self.is_by_hand else found

    @property
    def notices(self) -> list[str]:
        return list(notices(self._reported)) if self.has_new_statement else []

    @property
    def open_count(self) -> int:
        return sum(not line.match_id for line in self.position.unbooked_lines)

    def rows(self) -> list[tuple[LedgerLine, bool | None]]:
        """The oldest uncleared lines, each with whether it is ticked. One that has cleared since has no box."""
        ticked, later = set(self.typed("cleared_line_ids") or ()), self.position.cleared_later_ids
        lines = self.position.uncleared_lines[:MAX_LINES_ON_A_FORM]
        return [(line, None if line.id in later else line.id in ticked) for line in lines]


FINISH = Action(
    "finish",
    _("Finish the reconciliation"),
    reconciliations.finish,
    _("The reconciliation is finished."),
    question=_("If the books agree with the statement, the matches up to its last day are fixed."),
    form=FinishForm,
    template="banking/finish.html",
    opens_result=True,
)
