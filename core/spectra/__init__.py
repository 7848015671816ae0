"""Libraries and bands: matching, resampling, units and bad bands."""
