"""The spaCy component. spaCy finds it through the wheel's entry point, so users need not import it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Any, cast

import numpy
from spacy.language import Language
from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc
from spacy.tokens import Token as SpacyToken

from ._results import Token, Word
from ._tagger import Layout, Tagger

EXTENSIONS = ("lang", "confidence", "lang_confidence")
HAN = re.compile("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]")


class Component:
    """Tags the Doc's own text, so that results do not depend on spaCy's tokenizer, and maps them to its tokens."""

    def __init__(self, tagger: Tagger, split_chinese: bool) -> None:
        self.tagger = tagger
        self.split_chinese = split_chinese

    def __call__(self, doc: Doc) -> Doc:
        add_extensions()  # an unpickled pipeline skips create
        result = self.tagger.tag(doc.text)
        tokens = result.tokens
        parsed = doc.has_annotation("DEP")
        starts = {sentence.start for sentence in result}
        if not parsed and len(doc) > 1 and doc.has_annotation("SENT_START"):
            starts = {target.idx for target in doc if target.is_sent_start}
        if self.split_chinese and not parsed:
            split_chinese(doc, tokens)

        for _, group in groupby(overlaps(doc, tokens), key=lambda pair: id(main_token(pair[1]))):
            pairs = list(group)
            label([target for target, _ in pairs], main_token(pairs[0][1]))
        if not parsed:
            mark_sentences(doc, starts - {result[0].start} if result else starts)
        return doc


def add_extensions() -> None:
    """It is not done on import, since spaCy imports this file in programs that never use it."""
    for name in EXTENSIONS:
        if not SpacyToken.has_extension(name):
            SpacyToken.set_extension(name, default=None)


def overlaps(doc: Doc, tokens: list[Token]) -> Iterator[tuple[SpacyToken, list[Token]]]:
    """Gives each of spaCy's tokens with those of ours that share characters with it."""
    starts, ends = [token.start for token in tokens], [token.end for token in tokens]
    for target in doc:
        yield target, tokens[bisect_right(ends, target.idx) : bisect_left(starts, target.idx + len(target))]


def main_token(tokens: list[Token]) -> Token | None:
    """Where spaCy joins what we split, as in "yes!!no", the longest word speaks for all."""
    return max(tokens, key=lambda token: (token.lang is not None, len(token.text)), default=None)


def split_chinese(doc: Doc, tokens: list[Token]) -> None:
    """spaCy's multilingual tokenizer leaves a whole Chinese clause as one token."""
    with doc.retokenize() as retokenizer:
        for target, inside in overlaps(doc, tokens):
            if len(inside) > 1 and HAN.search(target.text):
                cuts = [0, *(token.start - target.idx for token in inside[1:]), len(target)]
                parts = [target.text[start:end] for start, end in pairwise(cuts)]
                retokenizer.split(target, parts, heads=[(target, i) for i in range(len(parts))])


def label(targets: list[SpacyToken], token: Token | None) -> None:
    """Labels the tokens into which spaCy has cut one of ours."""
    for i, target in enumerate(targets):
        if token is None or target.is_space:
            target.pos_, target.lemma_ = "SPACE" if target.is_space else "X", target.text
            continue
        word: Token | Word = token
        if len(targets) > 1 and len(token.words) == len(targets):  # "do" and "n't"
            word = token.words[i]
        elif len(targets) > 1 and target.is_punct and token.lang:  # the hyphen of "e-mail"
            target.pos_, target.lemma_ = "PUNCT", target.text
            continue
        elif len(targets) > 1:
            word = Word(target.text, token.pos, target.lower_ if token.lang else target.text, token.xpos)
        elif token.norm:
            target.norm_ = token.norm
        # spaCy refuses any other pos_, so a model's own tag goes to tag_.
        universal = word.pos in UNIVERSAL_TAGS
        target.pos_, target.lemma_ = word.pos if universal else "X", word.lemma
        if word.xpos or not universal:
            target.tag_ = word.xpos or word.pos
        extensions = target._
        for name in EXTENSIONS:
            extensions.set(name, getattr(token, name))


def mark_sentences(doc: Doc, starts: set[int]) -> None:
    """Writes all the marks at once, since setting is_sent_start scans the whole Doc each time."""
    marks = [1 if target.i == 0 or target.idx in starts else -1 for target in doc]
    doc.from_array(["SENT_START"], cast(Any, numpy.array(marks).astype("uint64")))


@Language.factory(
    "mixtag",
    assigns=["token.pos", "token.lemma", "token.is_sent_start", *(f"token._.{name}" for name in EXTENSIONS)],
    retokenizes=True,
    default_config={
        "model": None,
        "languages": None,
        "tagset": None,
        "layout": "running",
        "words": None,
        "incremental": False,
        "norm": False,
        "alone": False,
        "split_chinese": True,
    },
)
def create(
    nlp: Language,
    name: str,
    model: str | None,
    languages: list[str] | None,
    tagset: str | None,
    layout: str,
    words: str | None,
    incremental: bool,
    norm: bool,
    alone: bool,
    split_chinese: bool,
) -> Component:
    add_extensions()
    tagger = Tagger(
        model,
        languages=languages,
        tagset=tagset,
        layout=cast(Layout, layout),
        words=words,
        incremental=incremental,
        norm=norm,
        alone=alone,
    )
    return Component(tagger, split_chinese)
