"""Conventions for describing bands that several formats share."""
