"""Admin screens for a company's members, invitations and API tokens."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp import admin as otp_admin

from accounting import limits
from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import ApiToken, Invitation, Membership, Role
from accounting.services import access, invitations, two_factor

# django-otp registers screens that show and change anyone's key. Importing them first lets this remove them.
admin.site.unregister(otp_admin.TOTPDevice)


class SecretAdmin(ServiceAdmin):
    """Shows a new record's `secret` once, on the page that follows saving.

    The secret is not shown as a Django message, because messages pass through a cookie.
    """

    secret_note: object
    list_display_links = None

    def shown_secret(self, request: HttpRequest, secret: str) -> str:
        return secret

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: str | None = None
    ) -> HttpResponse:
        context = {
            **self.admin_site.each_context(request),
            "title": str(obj),
            "secret": self.shown_secret(request, obj.secret),
            "note": self.secret_note,
            "back": admin_url(self.model, "changelist"),
        }
        return TemplateResponse(request, "admin/secret.html", context)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_delete_permission = has_change_permission


class RoleForm(RecordForm):
    def prepare(self) -> None:
        self.fields["role"].help_text = _(
            "A viewer reads. A bookkeeper also drafts. An accountant also approves, posts and closes. "
            "An owner also reopens periods and manages members."
        )


class InvitationForm(RoleForm):
    email = forms.EmailField(
        label=_("Email"),
        required=False,
        max_length=limits.EMAIL_LENGTH,
        widget=forms.EmailInput({"dir": "ltr"}),
    )

    def prepare(self) -> None:
        super().prepare()
        self.fields["email"].disabled = not settings.SENDS_EMAIL
        self.fields["email"].help_text = (
            _("The link is sent to this address. Leave it empty to hand the link over yourself.")
            if settings.SENDS_EMAIL
            else _(
                "This server sends no email. Copy the link from the next page, and give it to your colleague."
            )
        )
        self.fields["name"].help_text = _(
            "Your colleague's name. They choose their own login when they join."
        )


@admin.register(Membership)
class MemberAdmin(ServiceAdmin):
    service = access.members
    form = RoleForm
    fields = ["role"]
    list_display = ["user", "role", "second_factor", "created_at"]
    sortable_by = ["role", "created_at"]

    def records(self, actor: Actor) -> QuerySet[Membership]:
        return two_factor.with_status(super().records(actor).select_related("user"))

    @admin.display(description=_("Two-factor login"))
    def second_factor(self, membership: Any) -> str:
        return gettext("Yes") if membership.has_two_factor else gettext("No")

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        actor_of(request).require(self.role)
        return redirect(admin_url(Invitation, "add"))


@admin.register(Invitation)
class InvitationAdmin(SecretAdmin):
    role = Role.OWNER
    form = InvitationForm
    fields = ["name", "role", "email"]
    list_display = ["name", "role_given", "invited_by", "expires_at"]
    record_actions = [
        Action("withdraw", _("Withdraw"), invitations.withdraw, _("“{record}” is deleted."), Role.OWNER)
    ]
    row_actions = ["withdraw"]
    secret_note = _("Give this link to your colleague alone. It lets one person in, within a week.")
    empty_hint = _("Add an invitation to get a link with which a colleague joins this company.")

    def records(self, actor: Actor) -> QuerySet[Invitation]:
        return super().records(actor).select_related("invited_by")

    @admin.display(description=_("role"), ordering="role")
    def role_given(self, invitation: Invitation) -> str:
        return invitation.get_role_display()

    def store(self, actor: Actor, form: RecordForm) -> Invitation:
        invitation, code = invitations.invite(actor, **form.values())
        vars(invitation).update(secret=code, sent_to=form.cleaned_data["email"])
        return invitation

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: str | None = None
    ) -> HttpResponse:
        if obj.sent_to:
            messages.success(request, gettext("The link is on its way to {email}.").format(email=obj.sent_to))
        return super().response_add(request, obj, post_url_continue)

    def shown_secret(self, request: HttpRequest, secret: str) -> str:
        return request.build_absolute_uri(reverse("join", query={"code": secret}))


@admin.register(ApiToken)
class TokenAdmin(SecretAdmin):
    role = Role.VIEWER
    fields = ["name"]
    list_display = ["name", "user", "prefix", "created_at"]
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
