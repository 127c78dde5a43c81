"""Puts a function of the user's under test, with no driver of theirs. It is started by call.py."""
