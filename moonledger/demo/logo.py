"""Draws the demo company's logo: a sail and a star over a hull."""

from io import BytesIO
from math import cos, pi, sin

from django.core.files.base import ContentFile
from PIL import Image, ImageDraw

from accounting.services import logos

_BLUE, _GOLD = "#1f4e79", "#f2c14e"


def drawn() -> logos.Picture:
    # It is drawn larger than it is stored, which smooths its edges.
    image = Image.new("RGBA", (720, 720))
    pen = ImageDraw.Draw(image)
    pen.ellipse((0, 0, 719, 719), _BLUE)
    pen.polygon([(470, 110), (160, 440), (470, 440)], "white")
    pen.polygon([(120, 475), (610, 475), (520, 580), (220, 580)], _GOLD)
    corners = ((75 if at % 2 == 0 else 30, at * pi / 5) for at in range(10))
    pen.polygon([(575 + reach * sin(turn), 280 - reach * cos(turn)) for reach, turn in corners], _GOLD)
    image.save(content := BytesIO(), "PNG")
    return logos.picture_of(ContentFile(content.getvalue()))
