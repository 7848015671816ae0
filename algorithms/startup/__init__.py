"""What the plugin checks and sets up when QGIS loads it."""
