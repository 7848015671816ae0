"""The calculations behind the dialog's plot and the pixel inspector. They need no Qt."""
