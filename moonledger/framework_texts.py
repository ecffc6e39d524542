"""Overrides the messages of Django and REST framework whose Arabic is missing or reads badly.

Listing a message here puts it into moonledger's catalogue, which takes precedence over theirs.
"""

from typing import Any

from django.contrib.admin.forms import AdminAuthenticationForm
from django.contrib.auth import password_validation
from django.core.exceptions import ValidationError
from django.utils.translation import gettext, gettext_lazy
from django.utils.translation import gettext_noop as _
from django.views.i18n import JavaScriptCatalog

from accounting.language import current_language
from accounting.services.logins import TooManyLogins

IN_PAGES = (
    _("Add %(name)s"),
    _("Save"),
    _("Log in"),
    _("Password change"),
    _("Change my password"),
    _("Filter"),
    _("Clear all filters"),
    _("Run"),
    _("0 of %(cnt)s selected"),
    _("Select all %(total_count)s %(module_name)s"),
    _("Clear selection"),
    _("Select this object for an action - {}"),
    _("Select all objects on this page for an action"),
    _("April"),
)
IN_ERRORS = (
    _("Enter a whole number."),
    _("Ensure this value is greater than or equal to %(limit_value)s."),
    _("Ensure this value is less than or equal to %(limit_value)s."),
    _("Select a valid choice. %(value)s is not one of the available choices."),
    _("Select a valid choice. That choice is not one of the available choices."),
    _("Value %(value)r is not a valid choice."),
    _("This field cannot be null."),
    _("Null characters are not allowed."),
    _("No file was submitted."),
    _("No file was submitted. Check the encoding type on the form."),
    _("This field may not be null."),
    _("This field may not be blank."),
    _("A valid biginteger is required."),
    _("Ensure this field has no more than {max_length} characters."),
    _("Ensure this value is greater than or equal to {min_value}."),
    _("Ensure this value is less than or equal to {max_value}."),
    _("Invalid data. Expected a dictionary, but got {datatype}."),
    _('Expected a dictionary of items but got type "{input_type}".'),
    _("Request was throttled."),
)
IN_SCRIPTS = (_("%(sel)s of %(cnt)s selected"), _("Cancel"), _("Choose a Date"), _("April"))


class ScriptCatalogue(JavaScriptCatalog):
    """Django's JavaScript catalogue, with `IN_SCRIPTS` translated from moonledger's main catalogue.

    This saves keeping a second catalogue for JavaScript.
    """

    def get_catalog(self) -> dict[str, Any]:
        ours = {text: gettext(text) for text in IN_SCRIPTS if current_language() == "ar"}
        return {**super().get_catalog(), **ours}


class LoginForm(AdminAuthenticationForm):
    """The admin's login form, with an error message that does not mention staff accounts.

    It also shows a refusal for too many failed logins as a form error.
    """

    error_messages = {
        **AdminAuthenticationForm.error_messages,
        "invalid_login": gettext_lazy("The email or the password is wrong."),
    }

    def clean(self) -> dict[str, Any]:
        try:
            return super().clean()
        except TooManyLogins as error:
            raise ValidationError(str(error)) from error


class MinimumLengthValidator(password_validation.MinimumLengthValidator):
    """Django's validator, reworded because moonledger's catalogue does not use plural forms."""

    def get_error_message(self) -> str:
        return gettext("This password is too short. It needs at least {length} characters.").format(
            length=self.min_length
        )
