"""Turns the statement that went with an email into a download."""

from django.http import FileResponse

from accounting.exports.download import FORMATS, attachment
from messaging.models import Email
from messaging.services import emails


def download_attachment(email: Email) -> FileResponse:
    response = FileResponse(emails.open_attachment(email), content_type=FORMATS["pdf"].media_type)
    response["Content-Disposition"] = attachment(email.attachment_name)
    return response
