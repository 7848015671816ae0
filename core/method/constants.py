"""Every number that the default method is given. The rest it estimates from the scene.

``python -m benchmarks constants`` shows how little the results depend on each.
"""

# How real samples of one material differ, as shares of the reflectance.
BROAD_LENGTH = 1000.0  # nm, of differences in level, slope and curvature
BROAD_SPREAD = 0.5
MIDDLE_LENGTH = 100.0  # nm, of differences in the shoulders of absorptions
MIDDLE_SPREAD = 0.05
NARROW_SPREAD = 0.015  # from band to band
FREEDOMS = 2.6  # independent ways to differ, times the logarithm of the number of bands

# How pixels of one material differ within a scene.
PIXEL_SPREAD = 0.1  # of their broad shape, and of the sum of their abundances
PIXEL_ROUGHNESS = 0.0052  # from band to band, times the square root of the number of bands

# The objective.
SCENE_WEIGHT = 80.0  # the most independent observations that a scene counts as
LARGE_LIBRARY = 30.0  # materials, at which a library is halfway from a legend to a catalogue
USE_PRICE = 1.4  # λ for a very large library
MOBILITY = 1.7  # a spectrum's expected squared move, in units of a very large library's misfit
WELL_FITTED_SHARE = 0.3  # of the prototypes, whose misfit sets the scale for all
UNKNOWN_BLUR = 4.0  # misfit that an unknown material leaves, times the root of the library's
CLOSE_FIT = 5e-5  # misfit at which a fit is halfway to being taken as exact
EXACT = 1e-7  # misfit that counts as none

# The search.
PROTOTYPE_COUNT = 320
CANDIDATE_COUNT = 300  # spectra under the automatic line
EXPLANATION_COUNT = 6  # kept for each prototype
STOPPING_POWER = 0.33  # of TOLERANCE, which gives the least gain that is worth another round

# From the objective to the maps.
STRANGE_SHAPE = 0.6  # squared sine at which a spectrum is as likely unknown as what it is named
STRANGE_DISTANCE = 0.001  # the same for its plain squared distance, as a share of the scene's
SHRINKAGE = 1.2  # price of a pixel's squared abundances
TEMPER = 0.25  # share of the freedoms that is left to tell look-alikes apart
NEGLIGIBLE = 0.1  # what counts as little beside another quantity, and is a floor or dropped
