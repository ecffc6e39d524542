"""Queries on budgets that return typed results."""
