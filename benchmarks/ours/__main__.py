"""The process in which moonledger answers the benchmark runner's calls."""

import django

from benchmarks.protocol import serve

django.setup()

from benchmarks.ours.pack_contestant import MoonledgerWithPack  # noqa: E402 - models load only after django.setup()

serve(MoonledgerWithPack())
