"""Choosing between the English and Arabic texts that users store, and keeping their directions apart."""

from django.utils.translation import get_language, get_language_bidi, override


def current_language() -> str:
    return "ar" if (get_language() or "").startswith("ar") else "en"


def localized(english: str, arabic: str) -> str:
    """The text in the reader's language, or the other text if that one is empty."""
    return (arabic or english) if current_language() == "ar" else (english or arabic)


def in_both_languages(template: object, **values: object) -> tuple[str, str]:
    """Format a lazily translated text in English and in Arabic, so that both can be stored."""
    with override("en"):
        english = str(template).format(**values)
    with override("ar"):
        return english, str(template).format(**values)


def isolated(text: object) -> str:
    """In Arabic, keep a user's text, a number or a date from reordering the words around it."""
    return f"\u2068{text}\u2069" if get_language_bidi() else str(text)
