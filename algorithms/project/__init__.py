"""What a run leaves in QGIS: layers, groups and the log."""
