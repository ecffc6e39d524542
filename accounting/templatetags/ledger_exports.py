"""A template tag that lists the file formats in which a report can be downloaded."""

from django import template

from accounting.exports.download import FORMATS, Format

register = template.Library()


@register.simple_tag
def file_formats() -> dict[str, Format]:
    return FORMATS
