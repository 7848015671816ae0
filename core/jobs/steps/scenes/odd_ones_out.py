"""Warnings of the scenes that one model serves less well than the rest."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....progress import Progress
from ....spectra.names import UNIDENTIFIED
from ....translation import tr
from ..results import SceneResult

MUCH_WORSE = 2.0  # times the mean fit error
_MUCH_MORE_UNIDENTIFIED = 0.25


def warn_of_odd_scenes(scenes: Sequence[SceneResult], progress: Progress) -> None:
    """A scene that the library does not suit shows in its fit error, or else as Unidentified."""
    errors = np.array([scene.mean_rmse for scene in scenes])
    shares = np.array([scene.means.get(UNIDENTIFIED, 0.0) for scene in scenes])
    for k, scene in enumerate(scenes if len(scenes) > 1 else ()):
        usual_error, usual_share = (np.median(np.delete(each, k)) for each in (errors, shares))
        if errors[k] > MUCH_WORSE * usual_error:
            message = tr(
                "The materials fit '{scene}' badly: its mean fit error is {error:.2g}, against "
                "{usual:.2g} in the other scenes. Check its calibration, clouds and noise, or "
                "unmix it by itself."
            )
            progress.warn(message.format(scene=scene.name, error=errors[k], usual=usual_error))
        elif shares[k] > usual_share + _MUCH_MORE_UNIDENTIFIED:
            message = tr(
                "The materials found suit '{scene}' badly: {share:.0%} of it is Unidentified, "
                "against {usual:.0%} of the other scenes. Check its calibration, or add its "
                "materials to the library."
            )
            progress.warn(message.format(scene=scene.name, share=shares[k], usual=usual_share))
