from django import template
from django.db.models import QuerySet

from accounting.models import Company
from entries.models import EntryTemplate

register = template.Library()


@register.simple_tag
def usable_templates(company: Company) -> QuerySet[EntryTemplate]:
    """For the journal form, whose own code lies below this app."""
    return EntryTemplate.objects.of(company).filter(is_active=True, made_for_schedule=False)
