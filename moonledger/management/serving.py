"""The address options and start-up messages shared by `moonledger up` and `moonledger run`."""

from django.core.management import CommandParser
from django.utils.translation import gettext as _

from moonledger.views.setup import needs_setup, setup_key


def add_address_arguments(parser: CommandParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help=_("The address to listen on (127.0.0.1)."))
    parser.add_argument("--port", type=int, default=8000, help=_("The port to listen on (8000)."))


def address_line(url: str) -> str:
    return _("Address:  %(url)s") % {"url": url}


def setup_invitation(url: str) -> list[str]:
    link = f"{url}/setup?key={setup_key()}"
    return ["", _("To make the first login and a company, open:"), f"  {link}"] if needs_setup() else []
