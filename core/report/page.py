"""A self-contained HTML page. Plain strings are always escaped; only ``Html`` is markup."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path
from typing import TypeVar

from ..translation import tr
from ..version import VERSION
from .stylesheet import STYLESHEET

_Item = TypeVar("_Item")

_CARDS_SHOWN = 12
_VOID_TAGS = ("br", "img", "meta")
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


class Html(str):
    """Markup, as opposed to text."""


def tag(name: str, /, *children: str, **attributes: str) -> Html:
    """An element. Write the attribute ``class`` as ``class_``, and a hyphen as an underscore."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(value)}"'
        for key, value in attributes.items()
    )
    if name in _VOID_TAGS:
        return Html(f"<{name}{written}>")
    return Html(f"<{name}{written}>{join(children)}</{name}>")


def join(parts: Iterable[str]) -> Html:
    return Html("".join(part if isinstance(part, Html) else escape(part) for part in parts))


def section(title: str, lead: str, *children: str) -> Html:
    """A heading, a sentence on how to read what follows, and the content."""
    return tag("section", tag("h2", title), lead and tag("p", lead, class_="lead"), *children)


def key_figures(figures: Sequence[tuple[str, str]]) -> Html:
    """Large numbers, each with its label."""
    items = (tag("div", tag("dd", value), tag("dt", label)) for label, value in figures)
    return tag("dl", *items, class_="figures")


def table(header: Sequence[str], rows: Iterable[Sequence[str]], total: Sequence[str] = ()) -> Html:
    """A table whose first column names its rows."""

    def row(cells: Sequence[str], kind: str = "td") -> Html:
        return tag("tr", *(tag(kind, cell) for cell in cells))

    parts = [tag("thead", row(header, "th")), tag("tbody", *map(row, rows))]
    if total:
        parts.append(tag("tfoot", row(total)))
    return tag("div", tag("table", *parts), class_="scrolling")


def card(picture: Html, title: str, detail: str = "") -> Html:
    return tag("figure", tag("figcaption", tag("b", title), tag("span", detail)), picture)


def gallery(cards: Sequence[Html]) -> Html:
    """Cards side by side: three in a row, or four if that leaves none alone in the last."""
    style = "gallery four" if len(cards) == 4 else "gallery"
    return folded(cards, _CARDS_SHOWN, lambda part: tag("div", *part, class_=style))


def folded(items: Sequence[_Item], shown: int, render: Callable[[Sequence[_Item]], Html]) -> Html:
    """The first items, and the others behind a link."""
    if len(items) <= shown:
        return render(items)
    summary = tag("summary", tr("Show the other {count}").format(count=len(items) - shown))
    return join([render(items[:shown]), tag("details", summary, render(items[shown:]))])


def warnings_box(warnings: Sequence[str]) -> Html:
    if not warnings:
        return Html()
    return tag("aside", tag("h2", tr("Warnings")), _bullets(warnings), class_="warnings")


def log_section(notes: Sequence[str]) -> Html:
    if not notes:
        return Html()
    return section(
        tr("Log"),
        tr("What was read, what was assumed about it, and what was found."),
        _bullets(notes),
    )


def write_page(path: str | Path, title: str, subtitle: str, parts: Iterable[Html]) -> None:
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("meta", http_equiv="Content-Security-Policy", content=_POLICY),
        tag("title", f"{title}: {subtitle}"),
        tag("style", Html(STYLESHEET)),
    )
    body = tag(
        "body",
        tag("header", tag("h1", title), tag("p", subtitle)),
        tag("main", *parts),
        tag("footer", tr("Made with DANSER {version}").format(version=VERSION)),
    )
    # File names that are not valid Unicode must not cost the whole report.
    Path(path).write_bytes(f"<!DOCTYPE html>\n{tag('html', head, body)}\n".encode(errors="replace"))


def _bullets(messages: Sequence[str]) -> Html:
    return tag("ul", *(tag("li", message) for message in dict.fromkeys(messages)))
