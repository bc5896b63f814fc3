"""Draws results as HTML. Notebooks strip scripts and share style sheets, so it uses inline styles only."""

import json
from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files
from itertools import accumulate, groupby
from operator import itemgetter
from unicodedata import bidirectional

from ._results import Language, Sentence, Token

# A notebook stores all that it draws.
MOST_TOKENS = 2000

DIRECTIONS = {"L": "ltr", "R": "rtl", "AL": "rtl"}
LEGEND = json.loads(files("mixtag").joinpath("legend.json").read_bytes())
TAG_NAMES = {tag["code"]: tag["name"] for tag in LEGEND["tags"]}


def draw(sentences: Sequence[Sentence]) -> str:
    paragraphs = []
    room = MOST_TOKENS
    for sentence in sentences:
        if room <= 0:
            break
        content = " ".join(runs(sentence, sentence.tokens[:room]))
        paragraphs.append(f'<p dir="auto" style="margin:0 0 .4em;line-height:1.5;text-align:start">{content}</p>')
        room -= len(sentence.tokens)
    total = sum(len(sentence.tokens) for sentence in sentences)
    if total > MOST_TOKENS:
        paragraphs.append(f"<p><em>These are the first {MOST_TOKENS:,} of {total:,} tokens.</em></p>")
    # The classes keep MathJax from reading what lies between two dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore" style="font-size:1.15em">{"".join(paragraphs)}</div>'


def runs(sentence: Sentence, tokens: list[Token]) -> Iterator[str]:
    """Boxes have no direction of their own, so an Arabic phrase would be drawn backwards without its run."""
    languages = {language.code: language for language in sentence._languages}
    directions: Iterator[str] = accumulate(map(direction, tokens), lambda before, own: own or before)
    for way, run in groupby(zip(directions, tokens, strict=True), key=itemgetter(0)):
        boxes = " ".join(box(token, languages.get(token.lang or "")) for _, token in run)
        yield f'<span dir="{way or "ltr"}">{boxes}</span>'


def direction(token: Token) -> str:
    return next((DIRECTIONS[kind] for kind in map(bidirectional, token.text) if kind in DIRECTIONS), "")


def box(token: Token, language: Language | None) -> str:
    tags = [word.pos for word in token.words] or [token.pos]
    label = f"{token.lang or ''} {'+'.join(tags)}".strip()
    title = f"{' + '.join(TAG_NAMES.get(tag, tag) for tag in tags)} {token.confidence:.0%}, lemma {token.lemma}"
    style = "padding:.1em .25em;border-radius:.25em"
    doubt = token.confidence
    if token.lang:
        title = f"{language.name if language else LEGEND['undetermined']} {token.lang_confidence:.0%}, {title}"
        # A see-through tint suits light and dark themes alike.
        style += f";background:hsla({language.hue if language else 0},{80 if language else 0}%,55%,.25)"
        doubt = min(doubt, token.lang_confidence)
    if doubt < LEGEND["doubtfulBelow"]:
        style += ";text-decoration:underline dotted"
    return (
        f'<span data-pos="{escape(token.pos)}" data-lang="{escape(token.lang or "")}" title="{escape(title)}"'
        ' style="display:inline-flex;flex-direction:column;text-align:center;margin-bottom:.4em">'
        f'<span dir="auto" style="{style}">{escape(token.text)}</span> '
        f'<small style="font-size:.62em;padding:0 .3em">{escape(label)}</small></span>'
    )
