"""The further steps of a run on several scenes."""
