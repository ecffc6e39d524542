"""Lets templates' lines follow a partner who is merged into another."""

from collections.abc import Iterator

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.services import audit
from entries.models import EntryTemplate
from entries.recurring.templates import templates
from partners.models import Partner


class TemplateFollower:
    def naming(self, duplicate: Partner) -> list[EntryTemplate]:
        return list(
            EntryTemplate.objects.of(duplicate.company_id).filter(lines__partner=duplicate).distinct()
        )

    def problems(self, duplicate: Partner, into: Partner) -> Iterator[Problem]:
        return iter(())

    def follow(self, actor: Actor, duplicate: Partner, into: Partner) -> None:
        """It counts as an edit of the figures, so schedules lose their approval, and someone else has to give it.

        The lines are not checked again, since an account that has become inactive is no reason to stop a merge.
        """
        for template in self.naming(duplicate):
            before = templates.state(template)
            template.lines.filter(partner=duplicate).update(partner=into)
            template.figures_edited_by = actor.user
            template.save()
            templates.after_change(actor, template, template, {"lines"})
            audit.log_difference(actor, template, before, templates.state(template))
