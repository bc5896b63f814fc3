import pickle
from xml.etree import ElementTree

import mixtag


def test_each_token_is_drawn_as_text() -> None:
    result = mixtag.tag('Mi <b>casa</b> & "my" house. <script>alert(1)</script> Привет')
    drawn = ElementTree.fromstring(result._repr_html_())
    assert {element.tag for element in drawn.iter()} == {"div", "p", "span", "small"}
    assert [(box[0].text, box.get("data-pos"), box.get("data-lang")) for box in drawn.findall(".//*[@data-pos]")] == [
        (token.text, token.pos, token.lang or "") for token in result.tokens
    ]


def test_a_phrase_keeps_its_direction() -> None:
    [paragraph] = ElementTree.fromstring(mixtag.tag("he said مرحبا بالعالم to me")._repr_html_())
    assert [(run.get("dir"), len(run)) for run in paragraph] == [("ltr", 2), ("rtl", 2), ("ltr", 2)]


def test_a_sentence_from_a_worker_keeps_its_languages_names() -> None:
    assert "Spanish" in pickle.loads(pickle.dumps(mixtag.tag("mi casa es grande")))[0]._repr_html_()


def test_a_long_result_is_cut_and_says_so() -> None:
    html = mixtag.tag("mi casa es\n\n" * 1000)._repr_html_()
    assert html.count("data-pos") == 2000
    assert "2,000 of 3,000" in html
