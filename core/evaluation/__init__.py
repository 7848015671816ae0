"""Simulated scenes, and accuracy against a reference."""
