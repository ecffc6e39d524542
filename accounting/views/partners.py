"""Gives the grid of lines the partners that fit what is being typed."""

from django import forms
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from accounting import limits
from accounting.forms.directory import partner_directory
from accounting.middleware import actor_of


class _Question(forms.Form):
    # A label is a code and a name, and perhaps an id.
    search = forms.CharField(max_length=2 * limits.NAME_LENGTH, required=False)


@require_safe
def line_partners(request: HttpRequest) -> JsonResponse:
    """Answers `{items, has_more, found}`. `found` is the partner that the text would be saved as, if any."""
    directory, question = partner_directory(actor_of(request).company), _Question(request.GET)
    if not question.is_valid():
        return JsonResponse({"errors": question.errors}, status=400)
    text = question.cleaned_data["search"]
    fitting, matches = directory.search(text), directory.matches(text)
    shown = fitting[: limits.SUGGESTIONS_SHOWN]
    return JsonResponse(
        {
            "items": [{"label": each.label, "other_name": each.other_name} for each in shown],
            "has_more": len(fitting) > len(shown),
            "found": {"id": matches[0], "label": directory.labels[matches[0]]} if len(matches) == 1 else None,
        }
    )
