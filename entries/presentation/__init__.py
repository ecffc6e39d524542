"""The forms and tables of this app's reports and exports, and other texts for people to read."""
