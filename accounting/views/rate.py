"""Tells the journal form which rate a line without one of its own will get."""

from django import forms
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from accounting import money
from accounting.forms.fields import DateField
from accounting.middleware import actor_of
from accounting.services.posting.references import latest_rate


class _Question(forms.Form):
    currency = forms.CharField(max_length=3)
    date = DateField()


@require_safe
def line_rate(request: HttpRequest) -> JsonResponse:
    """Answers `{rate}`, which is null if the currency has no rate on or before the date."""
    company, question = actor_of(request).company, _Question(request.GET)
    if not question.is_valid():
        return JsonResponse({"errors": question.errors}, status=400)
    rate = latest_rate(company, question.cleaned_data["currency"].upper(), question.cleaned_data["date"])
    return JsonResponse({"rate": rate and money.plain_rate(rate)})
