"""Lets `python -m moonledger` run the `moonledger` command."""

from moonledger.cli import main

main()
