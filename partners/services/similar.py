"""Finds the partners that a new one may duplicate, and warns of them."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from django.utils.translation import gettext

from accounting import warnings
from accounting.actor import Actor
from accounting.models import Company
from accounting.services.records import Values
from accounting.text import search_key
from accounting.transactions import acting
from partners import limits
from partners.models import Partner
from partners.services.records import partners

# From this share of common letters on, two names count as spellings of one.
_ALIKE = 0.85


def add_partner(actor: Actor, values: Values) -> Partner:
    """Create a partner, with a warning for each existing one that has nearly the same name."""
    with acting(actor, partners.role) as actor:
        partner = partners.save(actor, values)
        message = gettext("There is already a partner “{name}”. Is this the same one?")
        warnings.give(
            warnings.WriteWarning("similar_partner", message.format(name=other))
            for other in similar_partners(actor.company, (partner.name, partner.name_ar), but=partner.pk)
        )
    return partner


def similar_partners(company: Company, names: Iterable[str], but: int | None = None) -> list[Partner]:
    """The partners whose English or Arabic name is like one of these, the most alike first."""
    wanted = [words for name in names if (words := _words(name))]
    others = Partner.objects.of(company).exclude(pk__in=[but] if but else [])
    likeness = {
        pk: max((_likeness(words, _words(name)) for name in own for words in wanted), default=0)
        for pk, *own in others.values_list("pk", "name", "name_ar")
    }
    alike = sorted((pk for pk in likeness if likeness[pk] >= _ALIKE), key=lambda pk: -likeness[pk])
    found = others.in_bulk(shown := alike[: limits.SIMILAR_PARTNERS_SHOWN])
    return [found[pk] for pk in shown]


def _words(name: str) -> list[str]:
    return re.findall(r"\w+", search_key(name))


def _likeness(one: list[str], other: list[str]) -> float:
    """A name that only adds words to the other, such as “Co.”, is alike however long those are."""
    matcher = SequenceMatcher(None, "".join(one), "".join(other), autojunk=False)
    is_part = other and (set(one) <= set(other) or set(other) <= set(one))
    may_be_alike = matcher.real_quick_ratio() >= _ALIKE and matcher.quick_ratio() >= _ALIKE
    return max(matcher.ratio() if may_be_alike else 0, _ALIKE if is_part else 0)
