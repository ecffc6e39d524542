"""The service that creates, changes and deletes partners."""

from collections.abc import Iterator

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.services.records import RecordService, Values, code_problems
from partners.models import Partner


class PartnerService(RecordService[Partner]):
    model = Partner

    def check(
        self, actor: Actor, record: Partner, before: Partner | None, values: Values
    ) -> Iterator[Problem]:
        return code_problems(record)


partners = PartnerService()
