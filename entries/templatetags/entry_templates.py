"""The template tag that lists the entry templates on the journal entry form."""

from django import template
from django.db.models import QuerySet

from accounting.models import Company
from entries.models import EntryTemplate

register = template.Library()


@register.simple_tag
def usable_templates(company: Company) -> QuerySet[EntryTemplate]:
    """Returns the templates to offer. The form's code is in `accounting`, which cannot import this app."""
    return EntryTemplate.objects.of(company).filter(is_active=True, made_for_schedule=False)
