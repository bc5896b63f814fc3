import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
import spacy
from spacy.language import Language
from spacy.tokens import Doc

import mixtag


def pipeline(language: str = "xx", **config: Any) -> Language:
    nlp = spacy.blank(language)
    nlp.add_pipe("mixtag", config=config)
    return nlp


def labels(doc: Doc) -> list[tuple[str, str, str, str | None]]:
    return [(token.text, token.pos_, token.lemma_, token._.lang) for token in doc]


@pytest.mark.parametrize("text", ["Voy al mall. She likes houses 😀", "我们明天check一下。 OK 我喜欢你", "hola", ""])
def test_the_doc_has_the_taggers_results(text: str) -> None:
    doc, result = pipeline()(text), mixtag.tag(text)
    assert doc.text == text
    assert labels(doc) == [(token.text, token.pos, token.lemma, token.lang) for token in result.tokens]
    assert [token._.confidence for token in doc] == [token.confidence for token in result.tokens]
    assert [sentence.text for sentence in doc.sents] == [sentence.text for sentence in result]


def test_tokens_that_spacy_cuts_otherwise() -> None:
    doc = pipeline("en")("\n I don't  read e-mail")
    assert [token.text for token in doc] == ["\n ", "I", "do", "n't", " ", "read", "e", "-", "mail"]
    assert [token.pos_ for token in doc] == ["SPACE", "PRON", "AUX", "PART", "SPACE", "VERB", "NOUN", "PUNCT", "NOUN"]
    assert len(list(doc.sents)) == 1


def test_given_tokens_and_sentences_are_kept() -> None:
    nlp = pipeline(split_chinese=False)
    doc = nlp(Doc(nlp.vocab, words=["my", "(house)", "我们明天"], sent_starts=[True, True, False]))
    assert [token._.lang for token in doc] == ["en", "en", "zh"]
    assert [len(sentence) for sentence in doc.sents] == [1, 2]


def test_splitting_keeps_earlier_sentences() -> None:
    nlp = pipeline()
    doc = nlp(Doc(nlp.vocab, words=["我们明天", "check", "it"], sent_starts=[True, False, True]))
    assert [sentence.text for sentence in doc.sents] == ["我们明天 check", "it"]
    assert len(doc) == 4


def test_a_parse_is_kept() -> None:
    nlp = pipeline()
    doc = nlp(Doc(nlp.vocab, words=["我们明天", "check"], heads=[1, 1], deps=["nsubj", "ROOT"]))
    assert [(token.head.i, token.dep_) for token in doc] == [(1, "nsubj"), (1, "ROOT")]


def test_a_pipeline_goes_to_other_processes(tmp_path: Path) -> None:
    nlp = pipeline(tagset="penn", norm=True, words="houses\thi")
    text = "pls see the houses"
    [doc, _] = nlp.pipe([text, text], n_process=2)
    assert labels(doc) == labels(pickle.loads(pickle.dumps(nlp))(text))
    assert (doc[0].norm_, doc[2].tag_, doc[3]._.lang) == ("please", "DT", "hi")

    nlp.to_disk(tmp_path)
    script = f"import spacy; print(spacy.load({str(tmp_path)!r})({text!r})[3]._.lang)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "hi\n"
