"""The search for minor-minimal graphs with no small deletion set."""
