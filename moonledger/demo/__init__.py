"""Builds the demo company for `moonledger up --demo`. All of its names and figures are invented."""

from moonledger.demo.login import Demo, ensure_demo

__all__ = ["Demo", "ensure_demo"]
