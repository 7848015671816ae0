"""``danser:preparelibrary``: convert, merge, filter, thin and resample, or sample an image."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessing,
    QgsProcessingFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterMultipleLayers,
)

from ..core.errors import DanserError
from ..core.io.images.scene_source import Area
from ..core.progress import Progress
from ..core.translation import tr
from .base import DanserAlgorithm, Group
from .parameters import builders, materials
from .parameters import scene as scene_parameters
from .parameters.areas import crs_wkt, mask_files
from .parameters.arguments import Arguments, is_blank

_LABEL_FIELDS = ("class", "material", "label", "name")


class PrepareLibrary(DanserAlgorithm):
    NAME = "preparelibrary"
    GROUP = Group.LIBRARIES

    def displayName(self) -> str:
        return tr("Prepare library")

    def shortDescription(self) -> str:
        return tr(
            "Converts, merges, filters, thins and resamples spectral libraries, or builds one "
            "from an image."
        )

    def keywords(self) -> str:
        return tr("spectral library,convert,merge,filter,resample,endmember,USGS,ECOSTRESS,ENVI")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Unmixing reads and resamples libraries by itself. Use this to keep only the "
                "materials that can occur, to combine libraries, or to hand one to other software."
            ),
            tr(
                "If you have no library, mark pure materials in the image with points or "
                "polygons, and name them in a field. The mean of each feature's pixels becomes a "
                "spectrum."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            scene_parameters.library(optional=True),
            builders.raster(
                "INPUT",
                tr("Image whose bands to use"),
                tr(
                    "The spectra are resampled to this image's bands. If not set, they are "
                    "resampled to the bands that most of them already have."
                ),
                optional=True,
            ),
            materials.select(),
            builders.number(
                "MIN_ANGLE",
                tr("Thin to a spectral angle (degrees)"),
                tr(
                    "Removes near-duplicates: a spectrum is dropped if its spectral angle to an "
                    "earlier one is smaller than this. A typical value is 3."
                ),
                maximum=90,
            ),
            *_sample_parameters(),
            *_advanced_parameters(),
            builders.library_destination(
                "OUTPUT",
                tr("Prepared library"),
                tr("The spectra as reflectance from 0 to 1, with their attributes."),
                optional=False,
            ),
        )
        self.add_number_output("SPECTRUM_COUNT", tr("Number of spectra"))
        self.add_number_output("BAND_COUNT", tr("Number of bands"))

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        has_image = arguments.value("INPUT") is not None
        if not has_image and arguments.value("WAVELENGTHS") is not None:
            raise DanserError(tr("WAVELENGTHS describes an image, so set INPUT or clear it."))
        self._scene = (
            replace(scene_parameters.read_scene(arguments), exclude="") if has_image else None
        )
        self._samples = _read_samples(arguments, progress)
        self._sample_files = mask_files(
            Arguments(self, {"MASK": arguments.parameters.get("SAMPLES")}, arguments.context)
        )

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.jobs.prepare_library import Preparation, run_preparation

        more = arguments.value("MORE_LIBRARIES")
        paths = [arguments.path("LIBRARY"), *(more if isinstance(more, list) else [more])]
        request = Preparation(
            libraries=[str(path) for path in paths if not is_blank(path)],
            scene=self._scene,
            samples=self._samples,
            select=arguments.text("SELECT") or "",
            reject=arguments.text("REJECT") or "",
            exclude=arguments.text("EXCLUDE") or "",
            min_angle=arguments.number("MIN_ANGLE"),
            class_field=arguments.text("CLASS_FIELD"),
            library_scale=arguments.number("LIBRARY_SCALE"),
            other_files=self._sample_files,
        )
        library = run_preparation(request, arguments.destination("OUTPUT"), progress)
        return {"SPECTRUM_COUNT": len(library), "BAND_COUNT": len(library.bands)}


def _sample_parameters() -> tuple[builders.Parameter, ...]:
    return (
        builders.features(
            "SAMPLES",
            tr("Points or polygons to sample the image at"),
            tr("Places where a material is pure, in any CRS."),
            builders.POINTS,
            builders.POLYGONS,
        ),
        builders.described(
            QgsProcessingParameterField(
                "SAMPLE_FIELD",
                tr("Field that names their material"),
                None,
                "SAMPLES",
                optional=True,
            ),
            tr(
                "Its values become the attribute 'class' of the spectra. If not set, a field "
                "called class, material, label or name is used."
            ),
        ),
    )


def _advanced_parameters() -> tuple[builders.Parameter, ...]:
    any_files = QgsProcessing.SourceType.TypeFile
    return builders.advanced(
        builders.described(
            QgsProcessingParameterMultipleLayers(
                "MORE_LIBRARIES", tr("More libraries to merge"), any_files, optional=True
            ),
            tr("Their spectra follow those of the first library."),
        ),
        materials.reject(),
        builders.text(
            "CLASS_FIELD",
            tr("Attribute within which to thin"),
            tr(
                "Thinning then compares only spectra that have the same value in this attribute, "
                "so that every class keeps at least one spectrum."
            ),
        ),
        scene_parameters.exclude(),
        scene_parameters.clouds(),
        scene_parameters.wavelengths(),
        scene_parameters.image_scale(),
        scene_parameters.image_offset(),
        scene_parameters.library_scale(),
    )


def _read_samples(arguments: Arguments, progress: Progress) -> list[tuple[str, Area]] | None:
    source = arguments.features("SAMPLES")
    if source is None:
        return None
    wanted = arguments.text("SAMPLE_FIELD")
    indices = (
        source.fields().lookupField(name) for name in ([wanted] if wanted else _LABEL_FIELDS)
    )
    field = next((index for index in indices if index >= 0), None)
    if field is None:
        message = tr("SAMPLES needs a field of labels, so set SAMPLE_FIELD to one of: {known}.")
        raise DanserError(message.format(known=", ".join(source.fields().names())))

    crs = crs_wkt(source.sourceCrs())
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    features = list(source.getFeatures(QgsFeatureRequest(), unchecked))
    samples = [
        (str(feature[field]).strip(), Area(feature.geometry().asWkt(), crs))
        for feature in features
        if not is_blank(feature[field])
    ]
    if not samples:
        raise DanserError(
            tr("No feature of SAMPLES has a label, so fill in SAMPLE_FIELD's values.")
        )
    if len(samples) < len(features):
        message = tr("Samples left out for having no label: {count}.")
        progress.warn(message.format(count=len(features) - len(samples)))
    return samples
