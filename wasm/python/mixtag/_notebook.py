"""Draws results as HTML. Notebooks strip scripts and share style sheets, so it uses inline styles only."""

import json
from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files

from ._results import Language, Sentence, Token

# A notebook stores all that it draws.
MOST_TOKENS = 2000

LEGEND = json.loads(files("mixtag").joinpath("legend.json").read_bytes())
TAG_NAMES = {tag["code"]: tag["name"] for tag in LEGEND["tags"]}


def draw(sentences: Sequence[Sentence]) -> str:
    paragraphs = []
    room = MOST_TOKENS
    for sentence in sentences:
        if room <= 0:
            break
        content = "".join(pieces(sentence, sentence.tokens[:room]))
        paragraphs.append(f'<p dir="auto" style="margin:0 0 .6em;line-height:2.6">{content}</p>')
        room -= len(sentence.tokens)
    total = sum(len(sentence.tokens) for sentence in sentences)
    if total > MOST_TOKENS:
        paragraphs.append(f"<p><em>These are the first {MOST_TOKENS:,} of {total:,} tokens.</em></p>")
    # The classes keep MathJax from reading what lies between two dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore" style="font-size:1.15em">{"".join(paragraphs)}</div>'


def pieces(sentence: Sentence, tokens: list[Token]) -> Iterator[str]:
    languages = {language.code: language for language in sentence._languages}
    end = sentence.start
    for token in tokens:
        if token.start > end:
            yield " "
        yield ruby(token, languages.get(token.lang or ""))
        end = token.end


def ruby(token: Token, language: Language | None) -> str:
    """Ruby keeps the order of right-to-left words, and still reads well where styles are stripped."""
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
        f'<ruby data-pos="{escape(token.pos)}" data-lang="{escape(token.lang or "")}" title="{escape(title)}"'
        f' style="ruby-position:under;ruby-align:center"><span style="{style}">{escape(token.text)}</span>'
        f'<rt style="font-size:.62em;padding:.3em .4em 0">{escape(label)}</rt></ruby>'
    )
