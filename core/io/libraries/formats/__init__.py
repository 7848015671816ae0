"""One module for each file format, with its helpers. ``registry`` lists them."""
