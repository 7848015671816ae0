"""From values as any format stores them to distinctly named reflectance spectra in nm."""
