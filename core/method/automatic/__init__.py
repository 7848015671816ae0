"""The choices that the paper leaves to the eye or to tuning, made from the data."""
