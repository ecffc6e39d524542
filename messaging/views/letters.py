"""The pages that preview statements and reminders, and email them."""

from collections.abc import Callable
from hashlib import sha256
from typing import Any

import orjson
from django.conf import settings
from django.contrib import admin, messages
from django.core.exceptions import ValidationError
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods

from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.links import admin_url, url_of
from accounting.middleware import actor_of
from accounting.presentation.filters import RecordField
from accounting.presentation.presets import year_up_to
from accounting.reports.currencies import used_currencies
from accounting.reports.totals import Dates
from accounting.services import sent_forms
from accounting.transactions import Busy, acting
from messaging import limits
from messaging.forms import LetterForm, MailingForm, StatementLetterForm
from messaging.models import Email, Status
from messaging.services import emails, letters, overdue, smtp
from partners.models import Partner
from partners.presentation.links import statement_url
from partners.sides import Side

_page_methods = require_http_methods(["GET", "HEAD", "POST"])


@_page_methods
def send_statement(request: HttpRequest) -> HttpResponse:
    actor, partner = _writing_to(request)
    year = year_up_to(actor.company, actor.company.today())
    opening = {"side": Side.RECEIVABLE, "start_date": year.first, "end_date": year.last, "currency": ""}
    opening |= {name: request.GET[name] for name in opening if request.GET.get(name)}
    form = StatementLetterForm(
        request.POST or {**opening, "language": letters.usual_language(actor.company, partner)}
    )
    form.fields["currency"].widget.used = used_currencies(actor.company)

    def write() -> list[Email]:
        return [letters.statement(actor.company, partner.pk, form.attached, form.wording)]

    title = gettext("Email a statement")
    return _respond(request, form, write, "messaging/letter.html", title=title, partner=partner)


@_page_methods
def send_reminder(request: HttpRequest) -> HttpResponse:
    actor, partner = _writing_to(request)
    form = LetterForm(request.POST or {"language": letters.usual_language(actor.company, partner)})

    def write() -> list[Email]:
        return [letters.reminder(actor.company, partner.pk, form.wording)]

    title = gettext("Email a reminder")
    return _respond(request, form, write, "messaging/letter.html", title=title, partner=partner)


@_page_methods
def reminders(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(emails.ROLE)
    company = actor.company
    form = MailingForm(request.POST or None)

    def write() -> list[Email]:
        given = form.cleaned_data
        return letters.to_debtors(company, given["kind"], form.wording, given["partner_ids"])[0]

    reminded = Email.objects.of(company).filter(kind=Email.Kind.REMINDER).exclude(status=Status.FAILED)
    last_reminded = dict(reminded.order_by().values_list("partner").annotate(Max("created_at")))
    debtors = overdue.debtors(company)
    reachable = [str(each.partner.pk) for each in debtors if smtp.is_address(each.partner.email)]
    ticked = set(
        request.POST.getlist("partner_ids") if form.is_bound else reachable[: limits.PARTNERS_PER_MAILING]
    )
    rows = [
        {
            "debtor": each,
            "has_address": smtp.is_address(each.partner.email),
            "is_ticked": str(each.partner.pk) in ticked,
            "last_reminded": last_reminded.get(each.partner.pk),
        }
        for each in debtors
    ]
    return _respond(request, form, write, "messaging/reminders.html", title=gettext("Reminders"), rows=rows)


def _writing_to(request: HttpRequest) -> tuple[Actor, Partner]:
    actor = actor_of(request)
    actor.require(emails.ROLE)
    field = RecordField(Partner, required=True)
    field.queryset = Partner.objects.of(actor.company)
    try:
        partner: Any = field.clean(request.GET.get("partner_id"))
    except ValidationError:
        raise Http404 from None
    return actor, partner


def _respond(
    request: HttpRequest, form: LetterForm, write: Callable[[], list[Email]], template: str, **context: Any
) -> HttpResponse:
    """Show the emails that the form makes. Send them if asked, and if they are just those last shown."""
    written, status = list[Email](), 200
    try:
        written = write() if form.is_valid() else []
        if written and "_send" in request.POST:
            if request.POST.get("_shown") == _fingerprint(written):
                return _send(request, written)
            form.add_error(
                None,
                gettext(
                    "Nothing was sent, because this differs from the last preview. Check the new one, and send it."
                ),
            )
    except Busy as busy:
        form.add_error(None, str(busy))
        status = 503
    except Refusal as refused:
        add_problems(form, refused)
    context |= {
        "form": form,
        "previews": [(email, _statement_url(email)) for email in written],
        "shown": _fingerprint(written),
        "key": sent_forms.new_key(),
        "sends_email": settings.SENDS_EMAIL,
    }
    return TemplateResponse(request, template, {**admin.site.each_context(request), **context}, status=status)


def _send(request: HttpRequest, written: list[Email]) -> HttpResponse:
    key = sent_forms.key_or_new(request.POST.get("_key", ""))
    with acting(actor_of(request), emails.ROLE) as actor:
        if sent_forms.earlier(actor, key):
            messages.warning(request, gettext("This page was sent before, so no further email goes out."))
            return redirect(admin_url(Email, "changelist"))
        first, *others = emails.queue(actor, written)
        sent_forms.remember(actor, key, sent_forms.Sent("", first.pk))
    messages.success(request, gettext("Emails on their way: {count}.").format(count=len(written)))
    return redirect(admin_url(Email, "changelist") if others else url_of(first))


def _fingerprint(written: list[Email]) -> str:
    shown = [
        (each.recipient, each.subject, each.body, each.partner_id, each.side, each.currency)
        for each in written
    ]
    return sha256(orjson.dumps(shown)).hexdigest()


def _statement_url(email: Email) -> object:
    return statement_url(
        Side(email.side), email.partner_id or 0, Dates(email.start_date, email.end_date), email.currency
    )
