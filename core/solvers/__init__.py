"""General numerical machinery, which knows nothing of spectra."""
