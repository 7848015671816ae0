<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by DANSER, and replaced with its raster. -->
<qgis version="3.22.0" styleCategories="Symbology"><pipe>
<rasterrenderer type="multibandcolor" redBand="1" greenBand="2" blueBand="3" opacity="1" alphaBand="-1">
<redContrastEnhancement><minValue>0</minValue><maxValue>1</maxValue><algorithm>StretchToMinimumMaximum</algorithm></redContrastEnhancement><greenContrastEnhancement><minValue>0</minValue><maxValue>1</maxValue><algorithm>StretchToMinimumMaximum</algorithm></greenContrastEnhancement><blueContrastEnhancement><minValue>0</minValue><maxValue>1</maxValue><algorithm>StretchToMinimumMaximum</algorithm></blueContrastEnhancement>
</rasterrenderer>
</pipe></qgis>
