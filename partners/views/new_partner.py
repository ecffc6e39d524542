"""The dialog that adds a partner without leaving a form with a grid of lines."""

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.response import TemplateResponse

from accounting import limits, warnings
from accounting.admin.actions import confirmed_in
from accounting.errors import Refusal
from accounting.forms.directory import partner_directory
from accounting.forms.fields import IntegerField, add_problems
from accounting.middleware import actor_of
from accounting.models import Control
from accounting.waiting import Busy
from partners.models import Partner
from partners.services.records import partners
from partners.services.similar import add_partner, similar_partners

_KINDS: dict[str, str] = {Control.RECEIVABLE: Partner.Kind.CUSTOMER, Control.PAYABLE: Partner.Kind.VENDOR}


class NewPartnerForm(forms.ModelForm):
    class Meta:
        model = Partner
        fields = ["name", "name_ar", "code", "kind", "payment_terms_days"]
        field_classes = {"payment_terms_days": IntegerField}
        widgets = {"name_ar": forms.TextInput({"dir": "rtl", "lang": "ar"})}

    def _post_clean(self) -> None:
        """The service checks the rules."""


def new_partner(request: HttpRequest) -> HttpResponse:
    """Answers as `accounting.forms.lines.register_new_partner` describes."""
    actor = actor_of(request)
    actor.require(partners.role)
    initial = {
        "name": request.GET.get("name", "")[: limits.NAME_LENGTH],
        "kind": _KINDS.get(request.GET.get("control", ""), Partner.Kind.BUSINESS),
    }
    sent = request.POST if request.method == "POST" else None
    form = NewPartnerForm(sent, initial=initial, auto_id="new-partner-%s")
    context: dict[str, object] = {"form": form, "company": actor.company}
    directory = partner_directory(actor.company)
    if form.is_valid():
        try:
            with warnings.collected(confirmed_in(request)):
                partner = add_partner(actor, form.cleaned_data)
            return JsonResponse({"label": directory.labels[partner.pk]}, status=201)
        except warnings.Unconfirmed as stopped:
            similar = similar_partners(
                actor.company, (form.cleaned_data["name"], form.cleaned_data["name_ar"])
            )
            context |= {
                "unconfirmed": stopped.warnings,
                "similar": [directory.labels[each.pk] for each in similar],
            }
        except Busy as busy:
            form.add_error(None, str(busy))
        except Refusal as refused:
            add_problems(form, refused)
    return TemplateResponse(request, "partners/new_partner.html", context)
