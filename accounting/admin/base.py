"""Base classes for admin screens. They show only the member's company and write only through services."""

from collections.abc import Callable, Sequence
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.views.main import PAGE_VAR, SEARCH_VAR, ChangeList
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.actor import Actor
from accounting.admin.actions import Action, confirmed_in
from accounting.admin.bulk import version_in, version_input
from accounting.admin.history import describe_history
from accounting.admin.lists import MatchPaginator, RecordList
from accounting.errors import Refusal, refusal
from accounting.forms import fields
from accounting.links import admin_url, url_of
from accounting.middleware import actor_of, member
from accounting.models import Role
from accounting.models.keys import with_words
from accounting.services.records import RecordService, require_version
from accounting.templatetags.ledger import action_buttons, activity
from accounting.transactions import acting
from accounting.waiting import Busy


@admin.display(description=_("status"), ordering="is_active")
def active_column(record: Any) -> str:
    return activity(record)


class RecordForm(forms.ModelForm):
    """Parses the input and leaves the rules to the service, whose refusal is shown as the form's errors."""

    actor: Actor
    refused: Refusal | None = None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        self.prepare()

    def prepare(self) -> None:
        """Set up the fields that depend on the company or the record."""

    def is_valid(self) -> bool:
        # A write that waits for its warnings to be confirmed is refused without an error.
        return super().is_valid() and self.refused is None

    def _post_clean(self) -> None:
        if self.refused:
            fields.add_problems(self, self.refused)

    def values(self) -> dict[str, Any]:
        """The cleaned data keyed by column name (`parent_id`, not `parent`), as services expect it."""
        found = {}
        for name, value in self.cleaned_data.items():
            if isinstance(self.fields.get(name), forms.ModelChoiceField):
                found[f"{name}_id"] = value and value.pk
            else:
                found[name] = value
        return found


class ServiceAdmin(admin.ModelAdmin):
    service: RecordService[Any]
    record_actions: Sequence[Action] = ()
    row_actions: Sequence[str] = ()  # names of the record actions that also appear in the list
    detail_template = ""  # if set, each record has a detail page as well as its form
    empty_hint: object = ""  # advice shown while the list is empty
    file_bytes = 0  # size of the largest upload that the forms accept

    form = RecordForm
    list_per_page = 50
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False
    formfield_overrides = {
        models.DateField: {"form_class": fields.DateField, "widget": fields.DateField.widget},
        models.DecimalField: {"form_class": fields.AmountField},
        models.IntegerField: {"form_class": fields.IntegerField, "widget": fields.IntegerField.widget},
    }

    @property
    def role(self) -> Role:
        """The lowest role that may add, change and delete these records."""
        return self.service.role

    def records(self, actor: Actor) -> models.QuerySet[Any]:
        return self.model.objects.of(actor.company)

    def store(self, actor: Actor, form: RecordForm) -> models.Model:
        return self.service.save(actor, form.values(), form.instance.pk)

    def details(self, request: HttpRequest, record: Any) -> dict[str, Any]:
        """Extra context for `detail_template`."""
        return {}

    def summary(self, request: HttpRequest, record: Any) -> str:
        """A line to show above the form of a stored record."""
        return ""

    # Reading

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Any]:
        actor = actor_of(request)
        return self.records(actor).annotate(base_currency=models.Value(actor.company.currency))

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[ChangeList]:
        return RecordList

    def get_list_display(self, request: HttpRequest) -> Any:
        if not self.row_actions:
            return self.list_display
        shown = [action for action in self.record_actions if action.name in self.row_actions]

        @admin.display(description=gettext("Actions"))
        def buttons(record: models.Model) -> str:
            return action_buttons(request, record, shown)

        return [*self.list_display, buttons]

    def action_checkbox(self, record: Any) -> Any:
        """Each row also carries the version that it shows, for the actions on the list."""
        return format_html("{}{}", super().action_checkbox(record), version_input(record))

    # The type stubs describe Django 6.1, which adds a parameter.
    def get_action_choices(self, request: HttpRequest, default_choices: Any = None) -> Any:  # type: ignore[override]
        """Leave out the blank choice when there is only one action, so that it is preselected."""
        own = super().get_action_choices(request, [])
        return own if len(own) == 1 else super().get_action_choices(request)

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        text = search_term.strip()
        return (self.search(request, queryset, text) if text else queryset), False

    def search(self, request: HttpRequest, records: Any, text: str) -> Any:
        return with_words(records, text, self.search_fields)

    def get_paginator(
        self, request: HttpRequest, queryset: Any, per_page: int, *args: Any, **kwargs: Any
    ) -> Any:
        if not request.GET.get(SEARCH_VAR):
            return super().get_paginator(request, queryset, per_page, *args, **kwargs)
        paginator, page = MatchPaginator(queryset, per_page), request.GET.get(PAGE_VAR, "")
        paginator.shown_page = max(int(page), 1) if page.isdecimal() and len(page) < 10 else 1
        return paginator

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        context = {"title": capfirst(self.opts.verbose_name_plural), "empty_hint": self.empty_hint}
        return super().changelist_view(request, {**context, **(extra_context or {})})

    def get_urls(self) -> list[URLPattern]:
        prefix, guarded = f"{self.opts.app_label}_{self.opts.model_name}", self.admin_site.admin_view
        own = [path("<int:pk>/do/<slug:name>/", guarded(self.action_view), name=f"{prefix}_action")]
        if self.detail_template:
            own.append(path("<int:pk>/", guarded(self.detail_view), name=f"{prefix}_detail"))
        urls = own + super().get_urls()
        for url in urls:
            vars(url.callback)["file_bytes"] = self.file_bytes
        return urls

    def detail_view(self, request: HttpRequest, pk: int) -> HttpResponse:
        record = self.found(request, pk)
        context = {
            **self._record_context(request, record),
            "actions": self.record_actions,
            "can_change": self.has_change_permission(request, record),
            "can_delete": self.offers_delete(request, record),
            **self.details(request, record),
        }
        return TemplateResponse(request, self.detail_template, context)

    def _locked_form_view(self, request: HttpRequest, record: Any) -> HttpResponse:
        """Show the form with its fields disabled, so that a read-only member sees the same labels."""
        form = self.get_form(request, record)(instance=record)
        for field in form.fields.values():
            field.disabled, field.help_text = True, ""
        context = {**self._record_context(request, record), "form": form, "actions": self.record_actions}
        context["summary"] = self.summary(request, record)
        return TemplateResponse(request, "admin/locked_form.html", context)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        record = self.found(request, object_id)
        changes = describe_history(actor_of(request).company, record)
        return TemplateResponse(
            request,
            "admin/record_history.html",
            {**self._record_context(request, record), "changes": changes},
        )

    def action_view(self, request: HttpRequest, pk: int, name: str) -> HttpResponse:
        for action in self.record_actions:
            if action.name == name:
                return action.respond(self, request, self.found(request, pk))
        raise Http404

    def download_url(self, download: Callable[[Any], HttpResponseBase]) -> URLPattern:
        """The route that downloads a record's file. If that is refused, the record's page shows the reason."""

        def view(request: HttpRequest, pk: int) -> Any:
            record = self.found(request, pk)
            try:
                return download(record)
            except Refusal as refused:
                messages.error(request, str(refused))
                return redirect(url_of(record))

        name = f"{self.opts.app_label}_{self.opts.model_name}_download"
        return path("<int:pk>/download/", self.admin_site.admin_view(view), name=name)

    def found(self, request: HttpRequest, pk: int | str) -> Any:
        record = self.get_object(request, str(pk))
        if record is None:
            raise Http404
        return record

    def _record_context(self, request: HttpRequest, record: models.Model) -> dict[str, Any]:
        return {
            **self.admin_site.each_context(request),
            "title": str(record),
            "record": record,
            "opts": self.opts,
        }

    def _get_obj_does_not_exist_redirect(self, *args: object) -> HttpResponse:
        raise Http404

    # Permissions

    def has_module_permission(self, request: HttpRequest) -> bool:
        return member(request) is not None

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return member(request) is not None

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_role(request, self.role)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_role(request, self.role)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_role(request, self.role)

    def offers_delete(self, request: HttpRequest, record: Any) -> bool:
        """Whether to show the delete button: the member may delete, and the service would not refuse."""
        return self.has_delete_permission(request, record) and not any(
            self.service.check_delete(actor_of(request), record)
        )

    def has_role(self, request: HttpRequest, role: Role) -> bool:
        actor = member(request)
        return actor is not None and actor.can(role)

    # Writing

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        form.actor, form.refused = member(request), getattr(request, "refused", None)
        return form

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> forms.Field | None:
        # Leave out the admin's related-object pop-ups, which every screen would have to support.
        if isinstance(db_field, models.ForeignKey):
            target: Any = db_field.related_model
            return db_field.formfield(queryset=target.objects.of(actor_of(request).company))
        if db_field.name.endswith("_ar"):
            kwargs["widget"] = forms.TextInput({"class": "vTextField", "dir": "rtl", "lang": "ar"})
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        context = {"show_save_and_continue": False, **(extra_context or {})}
        if object_id:
            record = self.found(request, object_id)
            if request.method != "POST" and not self.has_change_permission(request, record):
                return (
                    redirect(url_of(record))
                    if self.detail_template
                    else self._locked_form_view(request, record)
                )
            context["show_delete"] = self.offers_delete(request, record)
            context["title"] = gettext("Edit “{record}”").format(record=record)
            context["subtitle"], context["summary"] = None, self.summary(request, record)
            context["version"] = version_in(request, "_version") or getattr(record, "version", None)
        status = 200
        try:
            with warnings.collected(confirmed_in(request)):
                return super().changeform_view(request, object_id, form_url, context)
        except warnings.Unconfirmed as stopped:
            refused, context["unconfirmed"] = Refusal(), stopped.warnings
        except Busy as busy:
            refused, status = refusal("", str(busy)), 503
        except Refusal as error:
            refused = error
        # The transaction is rolled back. Show the same form again, with the reasons.
        vars(request)["refused"] = refused
        response = super().changeform_view(request, object_id, form_url, context)
        response.status_code = status
        return response

    def save_form(self, request: HttpRequest, form: Any, change: bool) -> models.Model:
        if not (change and hasattr(form.instance, "version")):
            return self.store(actor_of(request), form)
        # A form that was opened before a colleague's change would undo that change.
        with acting(actor_of(request)) as actor:
            require_version(self.found(request, form.instance.pk), version_in(request, "_version"))
            return self.store(actor, form)

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: str | None = None
    ) -> HttpResponse:
        return self.response_change(request, obj)

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        messages.success(request, self.saved_message(obj))
        if "_addanother" in request.POST:
            return redirect(admin_url(self.model, "add"))
        return redirect(url_of(obj)) if self.detail_template else self.response_post_save_change(request, obj)

    def saved_message(self, record: Any) -> str:
        return gettext("“{record}” is saved.").format(record=record)

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        record = self.found(request, object_id)
        if not self.has_delete_permission(request, record):
            raise PermissionDenied
        deletion = Action(
            "delete",
            gettext("Delete"),
            self.service.delete,
            gettext("“{record}” is deleted."),
            self.role,
            question=gettext("Delete “{record}”? This cannot be undone."),
        )
        response = deletion.respond(self, request, record)
        return redirect(admin_url(self.model, "changelist")) if response.status_code == 302 else response

    def _left_to_the_service(self, *args: Any, **kwargs: Any) -> Any:
        """Replaces Django's hooks for saving and logging with a no-op, because the service has done both."""

    save_model = save_related = log_addition = log_change = construct_change_message = _left_to_the_service


class ReadOnlyAdmin(ServiceAdmin):
    """An admin without add, change or delete. Its records change only through its actions."""

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission
