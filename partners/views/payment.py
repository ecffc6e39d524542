"""The pages "Receive money" and "Pay money", and the answers that keep them up to date as the user types."""

from hashlib import sha256
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from accounting import warnings
from accounting.actor import Actor
from accounting.admin.actions import confirmed_in
from accounting.errors import Refusal
from accounting.forms.fields import IdField
from accounting.links import url_of
from accounting.middleware import actor_of
from accounting.models import EntrySource, JournalEntry, Role
from accounting.services import sent_forms
from accounting.services.posting.approval import can_post
from accounting.transactions import acting
from accounting.waiting import Busy
from partners.forms.payment import PaymentForm
from partners.limits import DEDUCTIONS_PER_PAYMENT
from partners.models import Partner
from partners.presentation.payment import preview_of
from partners.services import payments
from partners.services.payments import Direction

TITLES = {Direction.RECEIVED: _("Receive money"), Direction.PAID: _("Pay money")}


@require_http_methods(["GET", "HEAD", "POST"])
def payment(request: HttpRequest, direction: Direction) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Role.BOOKKEEPER)
    if request.method != "POST":
        return _page(request, PaymentForm(actor.company, direction, partner_id=_partner_id(request, actor)))
    form = PaymentForm(actor.company, direction, request.POST)
    form.full_clean()
    if "_live" in request.POST:
        return _changes(request, form)
    if "_update" in request.POST:
        return _page(request, form, key=_key(request))
    return _save(request, actor, form)


def _partner_id(request: HttpRequest, actor: Actor) -> int | None:
    try:
        pk = IdField(required=False).clean(request.GET.get("partner_id"))
    except forms.ValidationError:
        raise Http404 from None
    if pk and not Partner.objects.of(actor.company).filter(pk=pk).exists():
        raise Http404
    return pk


def _key(request: HttpRequest) -> str:
    return sent_forms.key_or_new(request.POST.get("_key", ""))


def _save(request: HttpRequest, actor: Actor, form: PaymentForm) -> HttpResponse:
    key, fingerprint, preview = _key(request), _fingerprint(request), preview_of(form)
    context: dict[str, Any] = {"key": key, "is_refused": True}
    try:
        with warnings.collected(confirmed_in(request)), acting(actor, Role.BOOKKEEPER) as actor:
            # This comes before the form's errors, because the first sending has paid the items of a second.
            if sent := sent_forms.earlier(actor, key):
                entry = JournalEntry.objects.of(actor.company).get(pk=sent.record_id)
                if sent.fingerprint == fingerprint:
                    return _open(request, entry)
                context.update(key=sent_forms.new_key(), earlier=entry)
            elif form.payment and preview:
                warnings.give(preview.remarks)
                entry = payments.pay(actor, form.payment._replace(post="_post" in request.POST))
                sent_forms.remember(actor, key, sent_forms.Sent(fingerprint, entry.pk))
                return _open(request, entry)
    except warnings.Unconfirmed as stopped:
        context["unconfirmed"] = stopped.warnings
    except Busy as busy:
        form.add_error(None, str(busy))
        return _page(request, form, status=503, **context)
    except Refusal as refused:
        form.refuse(refused)
    return _page(request, form, **context)


def _fingerprint(request: HttpRequest) -> str:
    typed = sorted(each for each in request.POST.lists() if not each[0].startswith(("_", "csrf")))
    return sha256(ascii((request.path, typed)).encode()).hexdigest()


def _open(request: HttpRequest, entry: JournalEntry) -> HttpResponse:
    message = (
        gettext("{record} is saved as a draft.") if entry.is_unposted else gettext("{record} is posted.")
    )
    messages.success(request, message.format(record=entry))
    return redirect(url_of(entry))


def _page(request: HttpRequest, form: PaymentForm, status: int = 200, **more: Any) -> HttpResponse:
    actor = actor_of(request)
    for name, text in form.placeholders.items():
        form.fields[name].widget.attrs["placeholder"] = text
    form.fields["partner"].widget.attrs["autofocus"] = not (form.is_bound or form.listed_id)
    context = {
        **admin.site.each_context(request),
        "title": TITLES[Direction(form.direction)],
        "form": form,
        "preview": preview_of(form),
        "key": sent_forms.new_key(),
        "can_post": can_post(actor, EntrySource.PAYMENT),
        "most_deductions": DEDUCTIONS_PER_PAYMENT,
        **more,
    }
    return TemplateResponse(request, "partners/payment/page.html", context, status=status)


def _changes(request: HttpRequest, form: PaymentForm) -> JsonResponse:
    """The parts of the page that depend on what is typed. The items are sent only if other ones are wanted."""
    context = {"form": form, "preview": preview_of(form), "currency": form.company.currency}
    listed = request.POST.get("_listed", ""), request.POST.get("_searched", "")
    is_listed = listed == (str(form.listed_id or ""), form.search_text)
    return JsonResponse(
        {
            "items": None if is_listed else render_to_string("partners/payment/items.html", context),
            "preview": render_to_string("partners/payment/preview.html", context),
            "placeholders": form.placeholders,
            "currency": form.currency_label,
            "needed": form.needed,
        }
    )
