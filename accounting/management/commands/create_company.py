"""`moonledger create_company`: creates a company, its owner and a first API token."""

from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import transaction
from django.utils.translation import gettext as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.models import Company, Role
from accounting.services import access, companies


class Command(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = _("Create a company and, if new, its owner. The last line is an API token.")
        parser.add_argument("name", metavar="NAME", help=_("The company's name."))
        parser.add_argument("--owner", metavar="EMAIL", required=True, help=_("The owner's login."))
        default = Company()
        parser.add_argument("--currency", default=default.currency, help=_("The base currency (KWD)."))
        parser.add_argument("--timezone", default=default.timezone, help=_("The time zone (Asia/Kuwait)."))
        parser.add_argument(
            "--year-start-month",
            metavar="MONTH",
            type=int,
            default=default.year_start_month,
            help=_("The first month of the fiscal year (1)."),
        )
        parser.add_argument("--language", default=default.language, help=_("en or ar (en)."))
        parser.add_argument(
            "--chart",
            choices=["standard", "empty"],
            default="standard",
            help=_("The accounts to start with (standard)."),
        )

    def handle(self, *args: Any, name: str, owner: str, chart: str, **options: Any) -> None:
        settings = {key: options[key] for key in ("currency", "timezone", "year_start_month", "language")}
        try:
            with transaction.atomic():
                user, password = access.find_or_create_user(owner)
                company = companies.create(
                    user, {"name": name.strip(), **settings}, with_standard_chart=chart == "standard"
                )
                _record, token = access.issue_token(Actor(company, Role.OWNER, user), "create_company")
        except Refusal as refused:
            raise CommandError("\n".join(map(_with_its_argument, refused.problems))) from refused
        self.stdout.write(_("Company:  %(id)s") % {"id": company.pk})
        self.stdout.write(_("Login:    %(email)s") % {"email": user.email})
        if password:
            self.stdout.write(_("Password: %(password)s") % {"password": password})
        self.stdout.write(_("API token, shown only this once:"))
        self.stdout.write(token)


def _with_its_argument(problem: Problem) -> str:
    argument = {"name": "NAME", "email": "--owner"}.get(problem.field, "--" + problem.field.replace("_", "-"))
    return f"{argument}: {problem}"
