"""Every number that the default method is given. The rest it estimates from the scene.

Each has one meaning. ``python -m benchmarks constants`` shows how the results depend on it.
"""

# How real samples of one material differ, as shares of the reflectance.
BROAD_LENGTH = 850.0  # nm, of differences in level, slope and curvature
BROAD_SPREAD = 0.5
MIDDLE_LENGTH = 120.0  # nm, of differences in the shoulders of absorptions
MIDDLE_SPREAD = 0.04
NARROW_SPREAD = 0.015  # from band to band
FREEDOMS = 2.5  # independent ways to differ, times the logarithm of the number of bands

# How pixels of one material differ within a scene.
PIXEL_SPREAD = 0.1  # of their level and broad shape, and so of the sum of their abundances
PIXEL_ROUGHNESS = 0.0052  # from band to band, times the square root of the number of bands

# The objective.
SCENE_WEIGHT = 80.0  # the most independent observations that a scene counts as
LARGE_LIBRARY = 30.0  # materials, at which a library is halfway from a legend to a catalogue
USE_PRICE = 1.6  # λ for a very large library
MOBILITY = 7.0  # a spectrum's expected squared move, in units of a very large library's misfit
COMMON_BLUR = 0.003  # misfit that using the scene's mean leaves, in the most varied of scenes
UNKNOWN_BLUR = 4.0  # misfit that an unknown material leaves, times the root of the library's
CLOSE_FIT = 5e-5  # misfit at which a fit is halfway to being taken as exact

# The search.
SUBSPACE_GAIN = 20.0  # times better a fit, at which a move into the subspace is half believed
PROTOTYPE_COUNT = 200
CANDIDATE_COUNT = 240  # spectra under the automatic line
EXPLANATION_COUNT = 3  # kept for each prototype
LEAST_GAIN = 0.06  # in the logarithm of the misfit, that is worth a round at the usual TOLERANCE

# From the objective to the maps.
TEMPER = 0.75  # share of the freedoms that is left to tell look-alikes apart
USUAL_MATERIALS = 10.0  # of a library, that a scene is expected to hold
LEAST_PRESENCE = 0.03  # pure prototypes, at which a spectrum has faded from the maps
SHRINKAGE = 0.8  # price of a pixel's squared abundances
UNKNOWN_TOLL = 2.5  # price of an unknown material that halves the misfit, in units of its own
