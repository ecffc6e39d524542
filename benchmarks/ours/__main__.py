import django

from benchmarks.protocol import serve

django.setup()

from benchmarks.ours.contestant import Moonledger  # noqa: E402 - its models need the set-up

serve(Moonledger())
