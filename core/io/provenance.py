"""What a result keeps of how it was made, so that any of its pixels can be solved again."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass, replace
from enum import Enum
from pathlib import Path
from typing import Any

from .images import scene_source
from .images.formats.image import ImageFile, absolute_name
from .images.scene_source import SceneSource

_FORMAT = 1
_KIND = "dataclass"


@dataclass(frozen=True)
class Provenance:
    """The image, the positions and ``wavelengths`` of the ``bands`` used, and the model as text.

    It is ``repeatable`` if the model gives the stored fractions for a pixel on its own.
    """

    source: SceneSource
    bands: tuple[int, ...]
    wavelengths: tuple[float, ...]
    model: str
    repeatable: bool

    def to_text(self, folder: Path) -> str:
        """JSON for a result in ``folder``. Files are named in full, and also from that folder."""
        wavelengths = self.source.wavelengths and str(Path(self.source.wavelengths).absolute())
        source = replace(self.source, path=absolute_name(self.source.path), wavelengths=wavelengths)
        return json.dumps(
            {
                "format": _FORMAT,
                "source": _encoded(source),
                "nearby": {name: path_from(folder, path) for name, path in _files(source).items()},
                "bands": self.bands,
                "wavelengths": self.wavelengths,
                "model": self.model,
                "repeatable": self.repeatable,
            }
        )

    @classmethod
    def from_text(cls, text: str, folder: Path) -> Provenance:
        """Files that moved along with the result are found. Raises ``ValueError`` on other text."""
        try:
            stored = json.loads(text)
            if stored["format"] != _FORMAT:
                raise ValueError(stored["format"])
            source = _decoded(stored["source"])
            for name, path in _files(source).items():
                nearby = (folder / stored["nearby"].get(name, path)).resolve()
                if not os.access(path, os.F_OK) and os.access(nearby, os.F_OK):
                    source = _moved(source, name, nearby)
            bands, wavelengths = map(int, stored["bands"]), map(float, stored["wavelengths"])
            model, repeatable = stored["model"], bool(stored["repeatable"])
            return cls(source, tuple(bands), tuple(wavelengths), model, repeatable)
        except (AttributeError, KeyError, TypeError) as error:
            raise ValueError(error) from error

    def with_image(self, image: Path) -> Provenance:
        """With the image in a new place, where a lost file of wavelengths is looked for too."""
        source = _moved(self.source, "path", image)
        if (file := _files(source).get("wavelengths")) and not os.access(file, os.F_OK):
            source = _moved(source, "wavelengths", image.with_name(file.name))
        return replace(self, source=source)

    @property
    def image(self) -> Path | None:
        """The image's file, unless only GDAL can look for it, as inside a zip."""
        return _files(self.source).get("path")


def _files(source: SceneSource) -> dict[str, Path]:
    """The ordinary files that a source names, by field."""
    names = {"path": ImageFile(source.path).path, "wavelengths": source.wavelengths}
    return {
        field: Path(name)
        for field, name in names.items()
        if name and not name.startswith("/vsi") and "://" not in name
    }


def _moved(source: SceneSource, field: str, file: Path) -> SceneSource:
    if field == "wavelengths":
        return replace(source, wavelengths=str(file))
    # The rest of the name, a subdataset or open options, still applies.
    return replace(source, path=source.path.replace(ImageFile(source.path).path, str(file), 1))


def path_from(folder: Path, file: Path) -> str:
    """The way from a folder to a file, which holds when both move. Between drives there is none."""
    with suppress(ValueError):
        return Path(os.path.relpath(file.parent.resolve() / file.name, folder.resolve())).as_posix()
    return str(file.absolute())


def _encoded(value: Any) -> Any:
    if is_dataclass(value):
        items = {field.name: _encoded(getattr(value, field.name)) for field in fields(value)}
        return {_KIND: type(value).__name__, **items}
    if isinstance(value, (tuple, list)):
        return list(map(_encoded, value))
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.value if isinstance(value, Enum) else value


def _decoded(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_decoded, value))
    if not isinstance(value, dict):
        return value
    kind = getattr(scene_source, value[_KIND])
    items = {}
    for field in fields(kind):
        if field.name in value:
            convert = type(field.default) if isinstance(field.default, Enum) else _decoded
            items[field.name] = convert(value[field.name])
    return kind(**items)
