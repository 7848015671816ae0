"""Finding the wavelengths and spectra in a table's cells. ``any_layout`` is the way in."""
