"""Checks, stores and removes a company's logo.

Only the pixels of an upload are kept, so nothing else that the file holds reaches a page or a PDF.
"""

from __future__ import annotations

from hashlib import sha256
from io import BytesIO
from typing import NamedTuple

from django.core.files import File
from django.utils.translation import gettext_lazy as _
from PIL import Image, ImageOps

from accounting import limits
from accounting.actor import Actor
from accounting.errors import refusal
from accounting.models import Company, CompanyLogo, Role
from accounting.services import audit
from accounting.transactions import acting

_TOO_MANY_PIXELS = _("A logo has at most {most} million pixels. Make the image smaller.")


class Picture(NamedTuple):
    media_type: str
    content: bytes


def logo_of(company: Company) -> Picture | None:
    found = CompanyLogo.objects.of(company).first() if company.has_logo else None
    return Picture(found.media_type, bytes(found.content)) if found else None


def picture_of(file: File[bytes], field: str = "file") -> Picture:
    """Encode an uploaded PNG or JPEG anew, upright and at a letterhead's size. A Refusal names `field`."""
    if file.size > limits.LOGO_BYTES:
        raise refusal(field, _("A logo has at most {most} MB."), most=limits.LOGO_BYTES // 2**20)
    try:
        with Image.open(BytesIO(b"".join(file.chunks())), formats=("PNG", "JPEG")) as image:
            # So far only the header has been read.
            if image.width * image.height > limits.LOGO_PIXELS:
                raise Image.DecompressionBombError
            return _encoded(image)
    except Image.DecompressionBombError, Image.DecompressionBombWarning:
        raise refusal(field, _TOO_MANY_PIXELS, most=limits.LOGO_PIXELS // 10**6) from None
    # Pillow's decoders raise many kinds of exception for a damaged file.
    except Exception as error:
        raise refusal(
            field, _("A logo is a PNG or JPEG image. This file is damaged or of another kind.")
        ) from error


def set_logo(actor: Actor, picture: Picture | None) -> Company:
    """Replace the company's logo with a result of `picture_of`, or remove it."""
    with acting(actor, Role.OWNER) as actor:
        company = actor.company
        CompanyLogo.objects.of(company).delete()
        if picture:
            CompanyLogo.objects.create(company=company, **picture._asdict())
        audit.change(
            actor, company, logo_checksum=sha256(picture.content).hexdigest()[:12] if picture else ""
        )
    return company


def _encoded(image: Image.Image) -> Picture:
    kind, mode = ("PNG", "RGBA") if image.format == "PNG" else ("JPEG", "RGB")
    upright = ImageOps.exif_transpose(image)
    if upright.mode == "I;16":  # Converting it as it is would turn all but the darkest greys white.
        upright = upright.point(lambda value: value / 256)
    pixels = upright.convert(mode)
    shrink = max(1, *(side / most for side, most in zip(pixels.size, limits.LOGO_SIZE, strict=True)))
    pixels = pixels.resize((max(1, round(pixels.width / shrink)), max(1, round(pixels.height / shrink))))
    pixels.info.clear()
    pixels.save(content := BytesIO(), kind, quality=90)
    return Picture(f"image/{kind.lower()}", content.getvalue())
