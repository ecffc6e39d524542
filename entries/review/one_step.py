"""Enters an income or expense with its accounts and receipt, and takes it through review, all or nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import ExitStack
from typing import NamedTuple

from django.core.files import File
from django.utils.translation import gettext_lazy as _

from accounting import money, warnings
from accounting.actor import Actor
from accounting.models import DocumentType, Role
from accounting.services.records import Values
from accounting.transactions import acting
from accounting.warnings import WriteWarning
from entries.models import FinancialEntry
from entries.review import attachments, lifecycle
from entries.review.records import financial_entries


class Accounts(NamedTuple):
    category_account_id: int | None = None
    payment_account_id: int | None = None
    cost_center_id: int | None = None


def enter(
    actor: Actor,
    values: Values,
    accounts: Accounts,
    receipt: File[bytes] | None = None,
    document_type: str = DocumentType.BASIS,
    *,
    approve: bool = False,
) -> FinancialEntry:
    """Saves a new record, and submits it if any account is given. `approve` also approves it and its receipt."""
    with ExitStack() as on_failure:
        with acting(actor, Role.ACCOUNTANT if approve else Role.BOOKKEEPER) as actor:
            with warnings.collected() as found:
                entry = financial_entries.save(actor, values)
                if approve or any(accounts):
                    entry = lifecycle.submit(actor, entry.pk, *accounts)
                    warnings.give(stored_rate_warnings(entry, actor.company.currency))
                if receipt:
                    document = attachments.add_document(actor, entry.pk, receipt, document_type)
                    on_failure.callback(document.file.delete, save=False)
                    if approve:
                        attachments.approve_document(actor, document.pk)
                if approve:
                    entry = lifecycle.approve(actor, entry.pk)
            warnings.give(_without_number(warning, entry) for warning in found)
        on_failure.pop_all()
    return entry


def _without_number(warning: WriteWarning, entry: FinancialEntry) -> WriteWarning:
    """Each try gives the record a new number, so a warning that named it could never be confirmed."""
    return warning._replace(message=re.sub(rf"\b{entry}\b", f"{str(entry)[:3]}-…", warning.message))


def can_approve(actor: Actor) -> bool:
    """Whether the role and the company's rules can allow approving a record with one document as it is entered."""
    company = actor.company
    needs_more = company.require_complete_entries and len(company.required_documents) > 1
    return actor.can(Role.ACCOUNTANT) and not (company.require_approval or needs_more)


def stored_rate_warnings(entry: FinancialEntry, base: str) -> Iterator[WriteWarning]:
    """Has the submitter confirm a rate that comes from the exchange rates, which the approver may have set."""
    if base not in (entry.currency, entry.fx_currency) and not entry.depends_on_original:
        rate = lifecycle.booked_rate(entry)
        message = _("{entry} will be booked as {amount} {currency}, at the stored exchange rate of {rate}.")
        text = message.format(
            entry=entry,
            amount=money.grouped(money.convert(entry.total, rate, base), base),
            currency=base,
            rate=money.plain_rate(rate),
        )
        yield WriteWarning("stored_rate", text)
