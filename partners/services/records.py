"""The service that creates, changes and deletes partners."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.language import in_both_languages
from accounting.models import LedgerHead
from accounting.services.records import RecordService, Values, code_problems
from partners.models import Partner, PastTerms
from partners.services import transfer


class PartnerService(RecordService[Partner]):
    model = Partner

    def prepare(self, actor: Actor, record: Partner, before: Partner | None, values: Values) -> None:
        if record.is_active and record.merged_into_id and not transfer.standing(record).exists():
            record.merged_into_id = None

    def check(
        self, actor: Actor, record: Partner, before: Partner | None, values: Values
    ) -> Iterator[Problem]:
        yield from code_problems(record)
        if record.is_active and record.merged_into:
            message = _("Its items have moved to {partner}. To make it active again, reverse {number}.")
            yield Problem(
                "is_active", message, partner=record.merged_into, number=transfer.standing(record).first()
            )

    def store(self, actor: Actor, record: Partner, before: Partner | None, values: Values) -> None:
        record.save()
        if before and before.payment_terms_days != record.payment_terms_days:
            # If nothing was posted since an earlier change, no item has the terms that are now replaced.
            PastTerms.objects.of(actor.company).get_or_create(
                company=actor.company,
                partner=record,
                last_posting=LedgerHead.objects.get(company=actor.company).sequence,
                defaults={"days": before.payment_terms_days},
            )


partners = PartnerService()


def titled(title: object, partner: Partner) -> tuple[str, str]:
    """An entry's description in English and in Arabic, each with the partner's name in that language."""
    return (
        in_both_languages(title, partner=partner.name)[0],
        in_both_languages(title, partner=partner.name_ar or partner.name)[1],
    )
