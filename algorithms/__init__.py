"""The Processing provider and its algorithms.

QGIS imports these modules when it starts, so they import numpy, scipy and nearly all of ``core``
only inside the functions that need them.
"""
