"""The steps that jobs share, in a run's order: opening, surveying, selecting, fitting, mapping."""
