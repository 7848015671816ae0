import re
from collections import Counter

from scripts.reference import PAGE, current_page


def test_the_reference_is_current(qgis_application):
    assert PAGE.read_text("utf-8") == current_page(), "run `python -m scripts.reference`"


def test_no_help_is_repeated(qgis_application):
    passages = Counter(part.strip() for part in re.split(r"[|\n]|\*\*", current_page()))
    assert not [text for text, count in passages.items() if count > 1 and len(text.split()) > 9]
