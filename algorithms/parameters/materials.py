"""The parameters that say what the materials are and how they mix, and how they are read."""

from __future__ import annotations

from ...core.settings import MaterialSettings, Mixing
from ...core.translation import tr
from . import builders
from .arguments import Arguments
from .builders import Parameter
from .widgets import with_own_widget


def class_field() -> Parameter:
    return with_own_widget(plain_class_field())


def plain_class_field() -> Parameter:
    return builders.text(
        "CLASS_FIELD",
        tr("Library attribute that names the material"),
        tr(
            "Spectra with the same value are summed into one material. 'name' keeps each spectrum "
            "apart. Unset: 'class' if the library has it, else 'name'."
        ),
    )


def advanced_parameters() -> tuple[Parameter, ...]:
    return builders.advanced(
        builders.text(
            "REQUIRE",
            tr("Materials to use always"),
            tr("Names, separated by commas or semicolons. They are used whatever the cutoff."),
        ),
        builders.text(
            "FORBID",
            tr("Materials never to use"),
            tr("Names, separated by commas or semicolons. Their rivals may take their place."),
        ),
        builders.choice(
            "MIXING",
            tr("How the materials mix"),
            tr(
                "Areal: they lie side by side, and fractions are shares of the area. Intimate: "
                "they are mixed grain by grain, as in soils, powders and rock. Fractions are then "
                "shares of the grains' cross-section, which equal shares of mass only for grains "
                "of like size and density. Image and library must be absolute reflectance."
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
