import doctest
import gc
import random
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import pytest

import mixtag
from mixtag._instance import Instance


def test_offsets_slice_any_str() -> None:
    pieces = [
        "the",
        "casa",
        "ñ",
        "😀",
        "𠀀",
        "我们",
        "है",
        "\ud83d",
        "\udc00",
        "\ufeff",
        "\0",
        "\u0301",
        " ",
        " ",
        "\r\n",
        ".",
    ]
    choose = random.Random(1)
    for _ in range(300):
        text = "".join(choose.choices(pieces, k=choose.randrange(30)))
        result = mixtag.tag(text)
        assert all(text[sentence.start : sentence.end] == sentence.text for sentence in result)
        assert all(text[token.start : token.end] == token.text for token in result.tokens)
        assert sum(token.text.count("casa") for token in result.tokens) == text.count("casa")


def test_tag_tokens_keeps_the_given_tokens() -> None:
    tagger = mixtag.Tagger()
    assert tagger.tag_tokens(["el", "niño", "is", "here"]) == tagger.tag("el niño is here").tokens
    assert [token.text for token in tagger.tag_tokens(["New York", "!?"])] == ["New York", "!?"]
    assert tagger.tag_tokens([]) == []


def test_a_long_text_leaves_the_collector_as_it_was() -> None:
    for switch, enabled in ((gc.disable, False), (gc.enable, True)):
        switch()
        assert len(mixtag.tag("mi casa\n\n" * 12_000)) == 12_000
        assert gc.isenabled() == enabled


def test_single_layout() -> None:
    assert len(mixtag.tag("I left. She stayed.\n\nFin.", layout="single")) == 1


def test_taggers_that_share_a_module_keep_their_own_options() -> None:
    taggers = [mixtag.Tagger(words="house\thi"), mixtag.Tagger(), mixtag.Tagger(words="house\tbn")]
    for _ in range(2):
        assert [tagger.tag("this is my house").tokens[3].lang for tagger in taggers] == ["hi", "en", "bn"]
        with pytest.raises(ValueError, match="words"):
            mixtag.Tagger(words="house\txx")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_word_lists_as_editors_save_them(encoding: str, tmp_path: Path) -> None:
    (tmp_path / "words.tsv").write_text("niño\thi\r\n", encoding)
    assert mixtag.tag("el niño", words=tmp_path / "words.tsv").tokens[1].lang == "hi"


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"languages": ["xx"]}, ValueError, "xx"),
        ({"languages": "es"}, TypeError, "must be a list"),
        ({"tagset": "brown"}, ValueError, "brown"),
        ({"layout": "line"}, ValueError, "running, lines, single"),
        ({"model": "absent.model"}, FileNotFoundError, "absent.model"),
        ({"model": "latin1.tsv"}, ValueError, "latin1.tsv: "),
        ({"model": b""}, ValueError, "model: "),
        ({"words": "latin1.tsv"}, ValueError, "latin1.tsv: line 2"),
        ({"words": "a\ten\nb\n"}, ValueError, "words: line 2"),
        ({"words": ["a"]}, TypeError, "path or the text"),
    ],
    ids=str,
)
def test_bad_options(
    options: dict[str, Any], error: type[Exception], message: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    Path("latin1.tsv").write_text("casa\tes\nniño\tes\n", "latin-1")
    with pytest.raises(error, match=message):
        mixtag.Tagger(**options)


def test_bad_text_leaves_the_tagger_working() -> None:
    tagger = mixtag.Tagger()
    before = tagger.tag("mi casa")
    with pytest.raises(TypeError, match="not bytes"):
        tagger.tag(b"mi casa")  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="16 MiB"):
        tagger.tag("ñ " * 6_000_000)
    assert tagger.tag("mi casa") == before


def test_an_interrupt_does_not_spoil_later_results(root: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """The lost reply is the only one in which its instance spells out those labels."""
    tagger = mixtag.Tagger(root / "core/mixtag.model")
    invoke = Instance._invoke

    def interrupted(instance: Instance, export: str, *arguments: int) -> int:
        result = invoke(instance, export, *arguments)
        if export == "mixtag_tag":
            raise KeyboardInterrupt
        return result

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Instance, "_invoke", interrupted)
        tagger.tag("mi casa is big")
    assert tagger.tag("mi casa is big") == mixtag.tag("mi casa is big")


def test_the_examples(root: Path) -> None:
    for outcome in (
        doctest.testmod(mixtag),
        doctest.testfile(str(root / "docs/python.md"), module_relative=False, encoding="utf-8"),
        doctest.testfile(str(root / "README.md"), module_relative=False, encoding="utf-8"),
    ):
        assert outcome.attempted and not outcome.failed


def test_the_extras_are_not_imported() -> None:
    script = "import sys, mixtag; mixtag.tag('hola')._repr_html_(); print({'pandas', 'spacy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_the_wheel_has_its_notices_and_types() -> None:
    wheel = distribution("mixtag")
    assert "no stated licence" in (wheel.read_text("licenses/NOTICE") or "")
    for name in wheel.metadata.get_all("License-File") or []:
        assert wheel.read_text(f"licenses/{name}")
    assert Path(mixtag.__file__).with_name("py.typed").exists()
