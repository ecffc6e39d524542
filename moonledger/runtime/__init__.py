"""Runs moonledger on one machine: the home folder, the embedded servers and their supervision."""
