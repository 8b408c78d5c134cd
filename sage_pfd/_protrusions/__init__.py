"""Tables, the lossless replacer, and the ways to find protrusions."""
