import json

import pandas
import pytest

import mixtag


def test_rows_are_tokens_under_their_texts_index() -> None:
    index = pandas.MultiIndex.from_tuples([("b", 2), ("a", 1), ("a", 3), ("c", 0), ("b", 2)], names=["user", "post"])
    texts = pandas.Series(["I left. Adiós 😀", None, "", float("nan"), "hola"], index=index)
    table = mixtag.frame(texts)
    assert table.index.names == ["user", "post"]
    assert list(table.index) == [("b", 2)] * 6
    assert list(table["sentence"]) == [0, 0, 0, 1, 1, 0]
    tokens = mixtag.tag("I left. Adiós 😀").tokens + mixtag.tag("hola").tokens
    for name in ("text", "start", "end", "pos", "lemma", "confidence", "lang_confidence"):
        assert list(table[name]) == [getattr(token, name) for token in tokens]
    assert list(table["lang"].fillna("")) == [token.lang or "" for token in tokens]


def test_other_collections() -> None:
    assert list(mixtag.frame(text for text in ["a b", None, "c"]).index) == [0, 0, 2]
    assert list(mixtag.frame({"x": "a b", "y": "c"}).index) == ["x", "x", "y"]
    assert list(mixtag.frame("mi casa")["text"]) == ["mi", "casa"]
    assert list(mixtag.frame(pandas.Series(["a", pandas.NA], dtype="string"))["text"]) == ["a"]


def test_an_empty_table_has_the_same_columns() -> None:
    assert mixtag.frame([]).dtypes.equals(mixtag.frame(["hola"]).dtypes)


def test_options_add_columns_that_export() -> None:
    table = mixtag.frame(["Voy al mall"], mixtag.Tagger(tagset="penn", norm=True, alternatives=True))
    assert set(table) - set(mixtag.frame([])) == {"xpos", "norm", "alternatives"}
    assert [word["text"] for word in json.loads(table.to_json(orient="records"))[1]["words"]] == ["a", "el"]


def test_mistakes_are_named() -> None:
    with pytest.raises(TypeError, match="at index 'b': the text must be a str, not int"):
        mixtag.frame(pandas.Series({"a": "hola", "b": 3}))
    with pytest.raises(TypeError, match="one column"):
        mixtag.frame(pandas.DataFrame({"text": ["hola"]}))
    with pytest.raises(TypeError, match="not both"):
        mixtag.frame(["hola"], mixtag.Tagger(), norm=True)
