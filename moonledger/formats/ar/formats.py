from moonledger.formats.en.formats import *  # noqa: F403
