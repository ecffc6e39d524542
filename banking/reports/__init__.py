"""Queries about bank accounts that return typed results, and never write."""
