"""What the analyst can set, with each default. None means that it is chosen from the data."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from .errors import DanserError
from .translation import tr

PAPER_DANSER_SPARSITY = 0.5
PAPER_CSR_SPARSITY = 0.1
AUTOMATIC_FIELD = "auto"  # the CLASS_FIELD that stands for the attribute which suits the library
DOUBTFUL_CONFIDENCE = 0.6  # below it, a name draws a warning
HIGH_CONFIDENCE = 0.9  # from here on, no rival is named beside a material
RIVAL_COUNT = 3  # look-alikes that are listed with a name


class Residue(IntEnum):
    """The residue by which spectra are ranked."""

    RMUSIC = 0
    MUSIC = 1
    SMOOTH = 2


class Method(IntEnum):
    """The unmixing method."""

    DANSER = 0
    PUBLISHED_DANSER = 1
    CSR = 2
    NNLS = 3


class SumToOne(IntEnum):
    """How each pixel's abundances come to sum to 1."""

    RESCALE = 0
    CONSTRAIN = 1
    OFF = 2


class Mixing(IntEnum):
    """Whether materials lie side by side, or are mixed grain by grain."""

    AREAL = 0
    INTIMATE = 1


@dataclass(frozen=True)
class MaterialSettings:
    """Materials that are always or never used, and how materials mix.

    Names come as a sequence, or as one text with commas or semicolons between them.
    """

    require: Sequence[str] = ()
    forbid: Sequence[str] = ()
    mixing: Mixing = Mixing.AREAL


@dataclass(frozen=True)
class SubspaceSettings:
    """The signal subspace's dimension, and how far a spectrum may be from its library version."""

    alpha: float = 0.85
    epsilon: float | None = None
    dimension: int | None = None

    def __post_init__(self) -> None:
        require_range("ALPHA", self.alpha, 0, 1)
        require_range("EPSILON", self.epsilon, 0)
        require_range("SUBSPACE_DIMENSION", self.dimension, 1)


@dataclass(frozen=True)
class PruningSettings:
    """Keep the spectra up to a ``cutoff``, the best ``keep``, or an automatic choice."""

    residue: Residue = Residue.RMUSIC
    cutoff: float | None = None
    keep: int | None = None

    def __post_init__(self) -> None:
        require_range("CUTOFF", self.cutoff, 0)
        require_range("KEEP", self.keep, 1)
        if self.cutoff is not None and self.keep is not None:
            raise DanserError(tr("CUTOFF and KEEP are both set, so clear one of them."))


@dataclass(frozen=True)
class UnmixingSettings:
    """The method and its solver. ``sparsity`` is the paper's λ, on its scale of 5,000 pixels.

    The dominant map names a material where it reaches ``dominant_minimum``. ``smoothing`` is how
    strongly like neighbours share their abundances.
    """

    method: Method = Method.DANSER
    sum_to_one: SumToOne = SumToOne.RESCALE
    sparsity: float | None = None
    p: float = 0.5
    mu: float = 1e5
    tau: float = 1e-6
    max_iterations: int = 5000
    tolerance: float = 1e-5
    dominant_minimum: float = 0.05
    smoothing: float = 0.0

    def __post_init__(self) -> None:
        require_range("LAMBDA", self.sparsity, 0)
        require_range("P", self.p, 0.01, 1)
        require_range("MU", self.mu, 1e-6)
        require_range("TAU", self.tau, 1e-15)
        require_range("MAX_ITERATIONS", self.max_iterations, 1)
        require_range("TOLERANCE", self.tolerance, 0)
        require_range("DOMINANT_MINIMUM", self.dominant_minimum, 0, 1)
        require_range("SMOOTHING", self.smoothing, 0, 1)


@dataclass(frozen=True)
class OutlineSettings:
    """The abundance that a pixel must reach, and the area in m² that a patch must."""

    threshold: float = 0.5
    min_area: float = 0.0

    def __post_init__(self) -> None:
        require_range("THRESHOLD", self.threshold, 0, 1)
        require_range("MIN_AREA", self.min_area, 0)

    def label(self, material: str) -> str:
        """What a legend calls the outlines."""
        return f"{material} ≥ {100 * self.threshold:g}%"


class Mismatch(IntEnum):
    """How the library differs from the scene's true spectra."""

    WHITE = 0
    SMOOTH = 1


@dataclass(frozen=True)
class SimulationSettings:
    """The defaults are the paper's. ``snr`` and ``dmer`` are in dB."""

    width: int = 100
    height: int = 50
    material_count: int = 8
    snr: float = 35.0
    dmer: float = 20.0
    mismatch: Mismatch = Mismatch.WHITE
    seed: int = 0
    smooth_abundances: bool = False

    def __post_init__(self) -> None:
        require_range("WIDTH", self.width, 1)
        require_range("HEIGHT", self.height, 1)
        require_range("MATERIAL_COUNT", self.material_count, 1)
        require_range("SEED", self.seed, 0)


def require_range(name: str, value: float | None, low: float, high: float = math.inf) -> None:
    """Refuse a setting that is set and is not a finite number from ``low`` to ``high``."""
    if value is None or (math.isfinite(value) and low <= value <= high):
        return
    if math.isinf(high):
        message = tr("{name} is {value:g}, so set it to {low:g} or more.")
    else:
        message = tr("{name} is {value:g}, so set it between {low:g} and {high:g}.")
    raise DanserError(message.format(name=name, value=value, low=low, high=high))
