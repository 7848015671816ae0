"""One file for each job, from paths to paths. What they share is in ``steps``."""
