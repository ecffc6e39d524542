"""Draws a receipt for the demo, and attaches it to a journal entry."""

from io import BytesIO

from django.core.files.base import ContentFile
from PIL import Image, ImageDraw

from accounting import money
from accounting.actor import Actor
from accounting.models import JournalEntry
from accounting.services import attachments


def attach(actor: Actor, entry: JournalEntry) -> None:
    total = money.with_code(entry.total, actor.company.currency)
    text = f"RECEIPT (demo)\n{entry.date}\n\n{entry.description}\n\nTotal paid: {total}"
    picture, content = Image.new("L", (560, 340), "white"), BytesIO()
    ImageDraw.Draw(picture).multiline_text((40, 40), text, fill="black", font_size=28, spacing=16)
    picture.save(content, "PNG")
    attachments.attach(actor, entry.pk, [ContentFile(content.getvalue(), f"receipt-{entry.date}.png")])
