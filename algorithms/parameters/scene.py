"""The parameters that name an image and a library, and how they are read."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterExtent
from qgis.PyQt.QtCore import QThread

from ...core.io.images.scene_source import MOST_OFFSET, Clouds, SceneSource
from ...core.settings import SubspaceSettings
from ...core.translation import tr
from . import builders, materials
from .areas import mask_files, read_areas
from .arguments import Arguments
from .builders import Parameter
from .layer_settings import with_layer_settings
from .widgets import with_own_widget

if TYPE_CHECKING:
    from ...core.jobs.steps.inputs_and_outputs import Inputs


def image() -> Parameter:
    return builders.raster(
        "INPUT",
        tr("Reflectance image"),
        tr(
            "A hyperspectral or multispectral image of surface reflectance, not radiance. For "
            "Sentinel-2, pick the product's zip or MTD_MSIL2A.xml."
        ),
    )


def library(*, optional: bool = False) -> Parameter:
    return builders.file(
        "LIBRARY",
        tr("Spectral library"),
        tr(
            "A file, folder or zip of spectra from any instrument: ENVI, USGS, ECOSTRESS, "
            "EnMAP-Box, field spectrometer files or a table. To use a folder, type or paste its "
            "path."
        ),
        optional=optional,
    )


def exclude() -> Parameter:
    return builders.text(
        "EXCLUDE",
        tr("Wavelengths to leave out (nm)"),
        tr(
            "Ranges such as 1340-1450,1790-1960. Bad bands are left out automatically, so you "
            "need not list them."
        ),
    )


def wavelengths() -> Parameter:
    return builders.file(
        "WAVELENGTHS",
        tr("Wavelengths of the image's bands"),
        tr("A file of band centres, and optionally widths, for an image that has none."),
    )


def image_scale() -> Parameter:
    return builders.number("IMAGE_SCALE", tr("Image value for 100% reflectance"), _scale_help())


def image_offset() -> Parameter:
    return builders.number(
        "IMAGE_OFFSET",
        tr("Image offset, in reflectance"),
        tr(
            "It is added after the stored values have been scaled to reflectance: -0.1 for "
            "Sentinel-2, -0.2 for Landsat. If not set, it is taken from the metadata, or is 0."
        ),
        minimum=-MOST_OFFSET,
        maximum=MOST_OFFSET,
    )


def clouds() -> Parameter:
    return builders.choice(
        "CLOUDS",
        tr("Clouds and defective pixels"),
        tr(
            "What to do with pixels that the product's quality masks flag as cloud, cirrus, cloud "
            "shadow or defective. Water, snow and haze are always kept."
        ),
        {Clouds.LEAVE_OUT: tr("Leave out"), Clouds.KEEP: tr("Keep")},
        SceneSource.clouds,
    )


def library_scale() -> Parameter:
    return builders.number("LIBRARY_SCALE", tr("Library value for 100% reflectance"), _scale_help())


def _scale_help() -> str:
    return tr(
        "The stored value that means 100% reflectance, such as 1, 100 or 10000. If not set, it is "
        "read from the file or judged from the values, and the log says which."
    )


def scheduler() -> Parameter:
    return builders.text(
        "SCHEDULER",
        tr("Dask scheduler"),
        tr(
            "The address of a Dask cluster that is to process the image, such as tcp://host:8786. "
            "If not set, this computer does the work."
        ),
    )


def reading_parameters() -> tuple[Parameter, ...]:
    """Which of an image's pixels are read, and how."""
    return (
        builders.described(
            QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True),
            tr("Use only the pixels inside this rectangle, which may be in any CRS."),
        ),
        builders.features(
            "MASK",
            tr("Mask polygons"),
            tr("Use only the pixels inside these polygons, which may be in any CRS."),
            builders.POLYGONS,
        ),
        clouds(),
        wavelengths(),
        image_scale(),
        image_offset(),
    )


def main_parameters(*panel: Parameter) -> tuple[Parameter, ...]:
    """With one more row above the ``panel``, its plot would not fit on a laptop's screen."""
    return with_own_widget(image()), library(), materials.class_field(), *panel, materials.select()


def advanced_parameters() -> tuple[Parameter, ...]:
    return builders.advanced(
        *materials.advanced_parameters(),
        builders.number(
            "ALPHA",
            tr("Similarity of library and scene (α)"),
            tr(
                "The lowest correlation that you expect between a library spectrum and the same "
                "material in the image. Lower values let DANSER adjust the spectra more, and 1 "
                "allows no adjustment."
            ),
            SubspaceSettings.alpha,
            maximum=1,
        ),
        builders.number(
            "EPSILON",
            tr("Mismatch allowance (ε)"),
            tr(
                "The most by which a library spectrum may be adjusted, as a Euclidean distance in "
                "reflectance over all bands. If not set, the default method has no fixed limit, "
                "while RMUSIC and DANSER as published derive it from α."
            ),
        ),
        exclude(),
        *reading_parameters(),
        library_scale(),
        builders.number(
            "SUBSPACE_DIMENSION",
            tr("Subspace dimension"),
            tr(
                "The number of independent spectral components in the image, apart from noise. If "
                "not set, it is estimated with the HySime method."
            ),
            integer=True,
            minimum=1,
        ),
        scheduler(),
    )


def read_scene(arguments: Arguments) -> SceneSource:
    """INPUT, with those of the other scene parameters that the algorithm has."""
    source = SceneSource(
        path=arguments.raster("INPUT"),
        wavelengths=arguments.path("WAVELENGTHS"),
        scale=arguments.number("IMAGE_SCALE"),
        exclude=arguments.text("EXCLUDE") or "",
        areas=read_areas(arguments),
        offset=arguments.number("IMAGE_OFFSET"),
        clouds=Clouds(arguments.integer("CLOUDS") or SceneSource.clouds),
    )
    layer = arguments.raster_layer("INPUT")
    if layer is None:
        return source
    source = with_layer_settings(source, layer)
    is_scratch = arguments.context.temporaryLayerStore().mapLayer(layer.id()) is not None
    if is_scratch and layer.isValid() and layer.thread() == QThread.currentThread():
        # qgis_process has opened it only to check it, and holds a decoded tile of all bands.
        layer.dataProvider().reloadData()
    return source


def read_subspace(arguments: Arguments) -> SubspaceSettings:
    return SubspaceSettings(
        alpha=arguments.number("ALPHA"),
        epsilon=arguments.number("EPSILON"),
        dimension=arguments.integer("SUBSPACE_DIMENSION"),
    )


def read_sources(arguments: Arguments) -> Inputs:
    """The inputs that decide what is read from the files. The rest keep their defaults."""
    from ...core.jobs.steps.inputs_and_outputs import Inputs

    return Inputs(
        scene=read_scene(arguments),
        library=arguments.path("LIBRARY"),
        library_scale=arguments.number("LIBRARY_SCALE"),
        threads=arguments.thread_limit(),
        other_files=mask_files(arguments),
        select=arguments.text("SELECT") or "",
        reject=arguments.text("REJECT") or "",
    )


def read_inputs(arguments: Arguments) -> Inputs:
    return replace(
        read_sources(arguments),
        class_field=arguments.text("CLASS_FIELD"),
        subspace=read_subspace(arguments),
        material_settings=materials.read_materials(arguments),
        scheduler=arguments.text("SCHEDULER"),
    )
