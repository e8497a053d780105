"""Copies a run's tables into the README and the docs."""

import re
from collections.abc import Mapping

from harness import ROOT

MARKED_TABLE = re.compile(r"^<!-- bench: (.+) -->\n(?:\n?(?:\|.*\n)+)?", re.MULTILINE)


def write_tables(tables: Mapping[str, str]) -> None:
    """Replaces the table under each line `<!-- bench: TITLE -->` whose title is among these."""

    def fresh(marked: re.Match[str]) -> str:
        title = marked[1]
        return f"<!-- bench: {title} -->\n\n{tables[title]}\n" if title in tables else marked[0]

    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        page.write_text(MARKED_TABLE.sub(fresh, page.read_text()))
