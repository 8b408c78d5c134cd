"""The search for a model of any pattern."""
