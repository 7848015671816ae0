"""The pixel inspector: click a result, and see how the pixel was explained."""
