"""Parts of an image, as extents, polygons and points mark them."""
