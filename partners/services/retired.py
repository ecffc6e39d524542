"""Keeps new business away from retired partners. Pages refuse it, and programs get a warning."""

from collections.abc import Collection, Iterator

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.errors import Problem, Refusal, filled
from accounting.models import Account, Company, Control, EntrySource
from accounting.services.posting import EntryInput
from accounting.services.posting.warning_checks import Stored
from accounting.warnings import WriteWarning
from partners.models import Allocation, Item, Partner

RETIRED = _(
    "{partner} is retired, and takes no new business. Choose another partner, or make this one active."
)
# The other sources follow from what is already in the books, or have their partners checked on their own forms.
_TYPED = (EntrySource.MANUAL, EntrySource.PAYMENT)


def offered_partners(company: Company, *kept_ids: int | None) -> QuerySet[Partner]:
    """The partners that a form offers: the active ones, and those that its record already names."""
    return Partner.objects.of(company).filter(Q(is_active=True) | Q(pk__in=[pk for pk in kept_ids if pk]))


def new_business_warnings(company: Company, entries: Stored) -> Iterator[WriteWarning]:
    typed = {at: entry for at, entry in enumerate(entries.values()) if entry.source in _TYPED}
    if not (
        named := {line.partner_id for entry in typed.values() for line in entry.lines if line.partner_id}
    ):
        return
    for partner in Partner.objects.of(company).filter(pk__in=named, is_active=False):
        problems = [
            Problem("partner_id", RETIRED, partner=partner).in_entry(at)
            for at, entry in typed.items()
            if _is_new_business(company, partner, entry, entries.keys())
        ]
        if problems and warnings.are_confirmed_on_a_page():
            raise Refusal(*problems)
        if problems:
            yield WriteWarning("retired_partner", filled(RETIRED, partner=partner))


def _is_new_business(company: Company, partner: Partner, entry: EntryInput, new_ids: Collection[int]) -> bool:
    """Whether the entry names the partner for anything but settling what is open."""
    if not (lines := [line for line in entry.lines if line.partner_id == partner.pk]):
        return False
    controls = dict(Account.objects.of(company).exclude(control="").values_list("pk", "control"))
    if not (items := [line for line in lines if line.account_id in controls]):
        return True
    earlier = Item.objects.of(company).filter(partner=partner).exclude(journal_entry__in=new_ids)
    # A posted entry has closed what it pays by now, so those items still count as open.
    paid = Allocation.objects.of(company).filter(partner=partner, named_by__journal_entry__in=new_ids)
    earlier = earlier.filter(
        Q(closed_on=None) | Q(line__in=paid.values("debit_line")) | Q(line__in=paid.values("credit_line"))
    )
    for line in items:
        named = Q(name=line.settles) | Q(journal_entry__entry_number=line.settles)
        other_side = Q(amount__lt=0) if line.debit else Q(amount__gt=0)
        if line.settles and earlier.filter(named | Q(line=line.settles_line_id or 0), other_side).exists():
            continue
        is_debt = bool(line.debit) == (controls[line.account_id] == Control.RECEIVABLE)
        # What a payment does not allocate is an advance.
        if (
            is_debt
            or line.settles
            or entry.source == EntrySource.PAYMENT
            or not earlier.filter(account=line.account_id).exists()
        ):
            return True
    return False
