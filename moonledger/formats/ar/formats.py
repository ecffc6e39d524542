"""Arabic uses the same date and number formats as English."""

from moonledger.formats.en.formats import *  # noqa: F403
