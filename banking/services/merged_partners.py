"""Lets bank rules follow a partner who is merged into another."""

from collections.abc import Iterator

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.services import audit
from banking.models import ReconciliationRule
from partners.models import Partner


class RuleFollower:
    def naming(self, duplicate: Partner) -> list[ReconciliationRule]:
        return list(ReconciliationRule.objects.of(duplicate.company_id).filter(partner=duplicate))

    def problems(self, duplicate: Partner, into: Partner) -> Iterator[Problem]:
        return iter(())

    def follow(self, actor: Actor, duplicate: Partner, into: Partner) -> None:
        for rule in self.naming(duplicate):
            audit.change(actor, rule, partner_id=into.pk)
