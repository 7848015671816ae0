"""The parameters that say what the materials are and how they mix, and how they are read."""

from __future__ import annotations

from ...core.settings import AUTOMATIC_FIELD, MaterialSettings, Mixing
from ...core.translation import tr
from . import builders
from .arguments import Arguments
from .builders import Parameter
from .widgets import with_own_widget


def class_field() -> Parameter:
    return with_own_widget(plain_class_field())


def plain_class_field() -> Parameter:
    parameter = builders.text(
        "CLASS_FIELD",
        tr("Library attribute that names the material"),
        tr(
            "Spectra that have the same value in this attribute are mapped together as one "
            "material. Enter 'name' to map each spectrum separately, or 'auto' to have the "
            "attribute chosen for you. If not set, 'class' is used if the library has it, and "
            "otherwise 'name'."
        ),
    )
    # Batches and the modeler then start on what the dialog preselects. Scripts keep their default.
    parameter.setGuiDefaultValueOverride(AUTOMATIC_FIELD)
    return parameter


def select() -> Parameter:
    return builders.text(
        "SELECT",
        tr("Keep only spectra that match"),
        tr(
            "Search terms, separated by commas. A spectrum is kept if it matches any of them. "
            "'alunite' matches part of a name or class, 'chapter=Minerals' matches the whole "
            "value of an attribute, and * stands for any text."
        ),
    )


def reject() -> Parameter:
    return builders.text(
        "REJECT",
        tr("Leave out spectra that match"),
        tr("Search terms, written as for the spectra to keep, such as 'instrument=NIC4'."),
    )


def advanced_parameters() -> tuple[Parameter, ...]:
    return builders.advanced(
        reject(),
        builders.text(
            "REQUIRE",
            tr("Materials to use always"),
            tr(
                "Names of materials, separated by commas or semicolons. They are used even if "
                "their residue is above the cutoff."
            ),
        ),
        builders.text(
            "FORBID",
            tr("Materials never to use"),
            tr(
                "Names of materials, separated by commas or semicolons. Similar materials may be "
                "mapped in their place."
            ),
        ),
        builders.choice(
            "MIXING",
            tr("How the materials mix"),
            tr(
                "Areal: the materials lie side by side, and abundances are shares of the area. "
                "Intimate: they are mixed grain by grain, as in soils, powders and rock. "
                "Abundances are then shares of the grains' cross-section, which equal shares of "
                "mass only if the grains are similar in size and density. Intimate mixing needs "
                "absolute reflectance in both image and library."
            ),
            {Mixing.AREAL: tr("Areal (linear)"), Mixing.INTIMATE: tr("Intimate (Hapke)")},
            MaterialSettings.mixing,
        ),
    )


def read_materials(arguments: Arguments) -> MaterialSettings:
    return MaterialSettings(
        require=arguments.text("REQUIRE") or (),
        forbid=arguments.text("FORBID") or (),
        mixing=Mixing(arguments.integer("MIXING")),
    )
