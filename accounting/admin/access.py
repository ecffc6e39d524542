from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.links import admin_url
from accounting.models import ApiToken, Membership, Role
from accounting.services import access


class SecretAdmin(ServiceAdmin):
    """Shows a new record's `secret` once, in the answer itself: a message would pass through a cookie."""

    secret_note: object

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: str | None = None
    ) -> HttpResponse:
        if not obj.secret:
            return super().response_add(request, obj)
        context = {
            **self.admin_site.each_context(request),
            "title": str(obj),
            "secret": obj.secret,
            "note": self.secret_note,
            "back": admin_url(self.model, "changelist"),
        }
        return TemplateResponse(request, "admin/secret.html", context)


class MemberForm(RecordForm):
    def prepare(self) -> None:
        self.fields["role"].help_text = _(
            "A viewer reads. A bookkeeper also drafts. An accountant also approves, posts and closes. "
            "An owner also reopens periods and manages members."
        )


class NewMemberForm(MemberForm):
    email = forms.EmailField(
        label=_("Email"), help_text=_("Someone without a login gets a password, which you will see once.")
    )


@admin.register(Membership)
class MemberAdmin(SecretAdmin):
    service = access.members
    list_display = ["user", "role", "created_at"]
    sortable_by = ["role", "created_at"]
    secret_note = _("Give this password to your colleague, who can change it after logging in.")

    def records(self, actor: Actor) -> QuerySet[Membership]:
        return super().records(actor).select_related("user")

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return ["role"] if obj else ["email", "role"]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        return super().get_form(request, obj, change, form=MemberForm if obj else NewMemberForm, **kwargs)

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: str | None = None
    ) -> HttpResponse:
        if not obj.secret:
            note = _(
                "{email} already had a login. Make sure that it is your colleague who holds its password."
            )
            messages.warning(request, note.format(email=obj))
        return super().response_add(request, obj)

    def store(self, actor: Actor, form: RecordForm) -> Any:
        if form.instance.pk:
            return super().store(actor, form)
        membership, password = access.members.add(actor, **form.values())
        vars(membership)["secret"] = password
        return membership


@admin.register(ApiToken)
class TokenAdmin(SecretAdmin):
    role = Role.VIEWER
    fields = ["name"]
    list_display = ["name", "user", "prefix", "created_at"]
    list_display_links = None
    record_actions = [
        Action(
            "revoke",
            _("Revoke"),
            access.revoke_token,
            _("“{record}” is revoked."),
            Role.VIEWER,
            question=_("Programs that use “{record}” will be refused from now on."),
        )
    ]
    row_actions = ["revoke"]
    secret_note = _("Send this token in the header “Authorization: Bearer”. It acts as you, in this company.")
    empty_hint = _("Add a token to let a program use the REST and GraphQL interfaces in your name.")

    def records(self, actor: Actor) -> QuerySet[ApiToken]:
        return access.visible_tokens(actor)

    def store(self, actor: Actor, form: RecordForm) -> ApiToken:
        token, secret = access.issue_token(actor, form.cleaned_data["name"])
        vars(token)["secret"] = secret
        return token

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
