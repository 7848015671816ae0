<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by DANSER, and replaced with its raster. -->
<qgis version="3.22.0" styleCategories="Symbology"><pipe>
<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
<colorPalette><paletteEntry value="1" label="material 3" color="#e69f00" alpha="255"/><paletteEntry value="2" label="material 4" color="#cc79a7" alpha="255"/><paletteEntry value="3" label="material 7" color="#0072b2" alpha="255"/></colorPalette>
</rasterrenderer>
</pipe></qgis>
