"""The cutoff's widget: the residue plot, the list of materials, and their controls."""
