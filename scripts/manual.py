"""The README and docs/ as web pages, which the zip holds and the Help button opens."""

from __future__ import annotations

import re
from html import escape, unescape
from pathlib import Path, PurePosixPath

from danser.core.report.stylesheet import STYLESHEET

_STYLE = """
nav { display: flex; flex-wrap: wrap; gap: 4px 18px; margin-bottom: 28px; padding-bottom: 12px;
  border-bottom: 3px solid #0072b2 }
a { color: #0072b2 }
a[aria-current] { color: inherit; font-weight: 600; text-decoration: none }
img { width: auto; max-width: 100% }
table, pre { margin: 14px 0 }
th, td { text-align: left; white-space: normal; vertical-align: top; overflow-wrap: normal }
pre { user-select: auto }
"""
_PAGE = """\
<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><style>{style}</style></head>
<body><nav>{links}</nav><main>
{body}</main></body></html>
"""


def web_pages(root: Path) -> dict[str, str]:
    """Each page by its path from ``root``, which is its source's, so relative links still hold."""
    readme = (root / "README.md").read_text("utf-8")
    names = sorted(path.relative_to(root).as_posix() for path in root.glob("docs/*.md"))
    # The README's table of pages gives their order.
    listed = re.findall(r"^\| *\[.*?\]\((docs/.*?\.md)\)", readme, re.MULTILINE)
    sources = {
        str(PurePosixPath(name).with_suffix(".html")): (root / name).read_text("utf-8")
        for name in ("README.md", *listed, *names)
    }
    titles = {name: text.partition("\n")[0].lstrip("# ") for name, text in sources.items()}
    return {
        name: _PAGE.format(
            title=escape(titles[name]),
            style=STYLESHEET + _STYLE,
            links=_navigation(name, titles),
            body=_to_html(text),
        )
        for name, text in sources.items()
    }


def _navigation(current: str, titles: dict[str, str]) -> str:
    up = "../" * current.count("/")
    return "\n".join(
        f'<a href="{up}{name}"{" aria-current=page" * (name == current)}>{escape(title)}</a>'
        for name, title in titles.items()
    )


def _to_html(markdown: str) -> str:
    from markdown_it import MarkdownIt

    html = MarkdownIt("commonmark").enable("table").render(markdown)
    html = re.sub(r'(href="[^":#]*)\.md(?=["#])', r"\1.html", html)
    return re.sub(
        r"<(h\d)>(.*?)</\1>", lambda m: f'<{m[1]} id="{_anchor(m[2])}">{m[2]}</{m[1]}>', html
    )


def _anchor(heading: str) -> str:
    """The name that code hosts give a heading, and that the pages' links therefore use."""
    text = unescape(re.sub(r"<.*?>", "", heading))
    return re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
