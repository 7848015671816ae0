"""The selected spectrum, its best pixels, and the wavelengths that are left out."""
