import pytest
from matplotlib.colors import rgb_to_hsv, to_rgb

from danser.core.io.outputs.colours import NEUTRAL, channel_order, material_colours


def strongest(colour):
    channels = to_rgb(colour)
    return ("red", "green", "blue")[channels.index(max(channels))]


def test_materials_never_share_a_colour():
    names = [f"{kind} {k}" for kind in ("m", "tree", "water") for k in range(40)]
    assert len(set(material_colours(names))) == len(names)
    assert len(set(material_colours([f"m{k}" for k in range(200)]))) == 200


@pytest.mark.parametrize(
    ("name", "hue"),
    [
        *((name, "blue") for name in ("Water", "water1", "deep_lake", "Seawater", "blue fabric")),
        *((name, "green") for name in ("low vegetation", "Trees", "GRASS", "green fabric")),
        *((name, "red") for name in ("dry grass", "non-photosynthetic vegetation", "red metal")),
        *((name, "red") for name in ("street", "Seasoned wood", "Grossular")),
    ],
)
def test_a_name_decides_the_hue(name, hue):
    assert strongest(material_colours([name])[0]) == hue


def test_only_water_is_blue_and_only_vegetation_green():
    names = ["a", "b", "c", "d", "e", "f", "tree", "water", "grass", "river", "Unidentified"]
    *colours, last = material_colours(names)
    hues = [360 * rgb_to_hsv(to_rgb(colour))[0] for colour in colours]
    assert [name for name, hue in zip(names, hues) if 70 < hue < 175] == ["tree", "grass"]
    assert [name for name, hue in zip(names, hues) if 175 < hue < 250] == ["water", "river"]
    assert last == NEUTRAL


def test_a_composite_gives_each_channel_to_the_material_that_it_suits():
    assert channel_order(["water", "roof", "vegetation", "soil"]) == (1, 2, 0)
    assert channel_order(["a", "b", "c"]) == (0, 1, 2)
