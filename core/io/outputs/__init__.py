"""Writing results: rasters, tables and styles, which appear whole or not at all."""
