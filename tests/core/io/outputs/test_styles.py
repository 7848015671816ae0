from xml.etree import ElementTree

from danser.core.io.outputs.styles import classes_style


def test_no_name_can_break_a_legend():
    style = ElementTree.fromstring(classes_style([('"/><a\x07&', "#000000")]))
    assert [entry.get("label") for entry in style.iter("paletteEntry")] == ['"/><a &']
