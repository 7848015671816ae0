"""The default method, a module for each step from a scene's statistics to its abundances."""
