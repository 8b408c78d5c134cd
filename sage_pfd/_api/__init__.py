"""The public functions: they check arguments, translate labels and check answers."""
