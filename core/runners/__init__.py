"""A pass over a scene, on threads or on Dask."""
