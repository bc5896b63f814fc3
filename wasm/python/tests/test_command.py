"""The package's results equal the command's."""

import json
import os
import subprocess
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pytest

import mixtag

FIXTURES = [
    "testdata/french-english.conllu",
    "testdata/model-v1.tsv",
    "tools/align/testdata/en-es.txt",
    "tools/mixtag/testdata/talk.cha",
]
EVERY_SCRIPT = """Voy al mall 😀 y dámelo pls, that's WONDERFULLY internationalised.
yaar ye movie bahut awesome thi 👩‍👩‍👧 @asha https://example.org/a?b=1
मुझे यह movie पसंद है। ami khub happy. আমি ভাত খাই. nenu office ki vellanu. నేను వస్తాను
𠀀我们明天check一下。 Привет мир

cafe\u0301\u00a0con leche\r\n!!!
"""


def command(*arguments: str | Path) -> list[dict[str, Any]]:
    output = subprocess.check_output([os.environ["MIXTAG_COMMAND"], "tag", "--to", "jsonl", *arguments])
    return [json.loads(line) for line in output.splitlines()]


def as_the_command_writes(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    return {
        name.replace("_confidence", "Confidence"): list(value) if isinstance(value, tuple) else value
        for name, value in fields
        if name == "lang" or value not in (None, ())
    }


@pytest.fixture(scope="module")
def folder(root: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """It holds text.txt, which has each fixture as it stands and the sentences that the command reads in it."""
    parts = [EVERY_SCRIPT, Path(os.environ["MIXTAG_PROSE"]).read_bytes().decode()]
    for name in FIXTURES:
        parts.append((root / name).read_text("utf-8"))
        if name.endswith((".conllu", ".cha")):
            parts.append("\n".join(sentence["text"] for sentence in command(root / name)))
    path = tmp_path_factory.mktemp("fixtures")
    (path / "text.txt").write_bytes("\n\n".join(parts).encode())
    (path / "words.tsv").write_text("mall\tes\tNOUN\tmol\nniño\ten\n", "utf-8")
    (path / "old.model").write_bytes((root / "testdata/model-v1.model").read_bytes())
    return path


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, ""),
        ({"tagset": "penn", "alternatives": True, "norm": True}, "--tagset penn --alternatives --norm"),
        ({"languages": ["hi", "en"], "layout": "lines"}, "--languages hi,en --from lines"),
        ({"alone": True}, "--alone"),
        ({"incremental": True}, "--incremental"),
        ({"words": "words.tsv"}, "--words words.tsv"),
        ({"model": "open"}, "--model open"),
        ({"model": "old.model"}, "--model old.model"),
    ],
    ids=str,
)
def test_equal_results(options: dict[str, Any], flags: str, folder: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(folder)
    text = Path("text.txt").read_bytes().decode()
    result = mixtag.tag(text, **options)
    expected = command("--from", "text", *flags.split(), "text.txt")
    assert len(result) == len(expected) > 100
    for sentence, wanted in zip(result, expected, strict=True):
        assert asdict(sentence, dict_factory=as_the_command_writes) == wanted
