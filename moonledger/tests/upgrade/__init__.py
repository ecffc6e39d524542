"""Tests that run earlier releases beside the current code: `make upgrade`."""
