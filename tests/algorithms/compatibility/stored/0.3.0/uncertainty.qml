<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by DANSER, and replaced with its raster. -->
<qgis version="3.22.0" styleCategories="Symbology"><pipe>
<rasterrenderer type="singlebandpseudocolor" band="1" classificationMin="0" classificationMax="0.4" opacity="1" alphaBand="-1">
<rastershader><colorrampshader colorRampType="INTERPOLATED" minimumValue="0" maximumValue="0.4"><item value="0" label="± 0" color="#000004" alpha="255"/><item value="0.1" label="± 0.1" color="#51127c" alpha="255"/><item value="0.2" label="± 0.2" color="#b73779" alpha="255"/><item value="0.3" label="± 0.3" color="#fc8961" alpha="255"/><item value="0.4" label="± 0.4" color="#fcfdbf" alpha="255"/><rampLegendSettings useContinuousLegend="0"/></colorrampshader></rastershader>
</rasterrenderer>
</pipe></qgis>
