"""Getting stored values out of files, window by window. No product is known here."""
