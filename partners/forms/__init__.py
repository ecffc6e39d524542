"""The forms of this app's pages outside the admin."""
