"""Writes one small conversation into a folder, with each library that people make such files with."""

import datetime
import sys
from pathlib import Path

# Who speaks, from and to which millisecond, and what is said.
TURNS = [
    ("Inés", 0, 1500, 'Dijo "later" & se fue.'),
    ("Ravi", 1500, 2750, "ठीक है <3"),
    ("Inés", 3000, 4000, "我们 go now"),
]
SPEAKERS = ["Ravi", "Inés"]


def praat(folder: Path) -> None:
    from praatio import textgrid

    grid = textgrid.Textgrid()
    for name in SPEAKERS:
        said = [(start / 1000, end / 1000, text) for who, start, end, text in TURNS if who == name]
        grid.addTier(textgrid.IntervalTier(name, said, 0, 5))
    grid.addTier(textgrid.PointTier("beats", [(0.5, "clap")], 0, 5))
    grid.save(str(folder / "long.TextGrid"), "long_textgrid", includeBlankSpaces=True)
    grid.save(str(folder / "short.TextGrid"), "short_textgrid", includeBlankSpaces=True)


def elan(folder: Path) -> None:
    import pympi

    eaf = pympi.Elan.Eaf()
    eaf.add_linguistic_type("under", constraints="Symbolic_Association", timealignable=False)
    for number, name in enumerate(SPEAKERS):
        eaf.add_tier(f"S{number}", part=name)
    for who, start, end, text in TURNS:
        eaf.add_annotation(f"S{SPEAKERS.index(who)}", start, end, text)
    eaf.to_textgrid().to_file(str(folder / "utf16.TextGrid"), codec="utf-16")
    eaf.add_tier("English", ling="under", parent="S0")
    eaf.add_ref_annotation("English", "S0", 2000, "all right")
    eaf.to_file(str(folder / "talk.eaf"))


def word(folder: Path) -> None:
    import docx

    typed, tabled = docx.Document(), docx.Document()
    typed.add_heading("Second visit")
    table = tabled.add_table(rows=0, cols=2)
    for who, _, _, text in TURNS:
        paragraph = typed.add_paragraph()
        paragraph.add_run(f"{who}:\t").bold = True
        paragraph.add_run(text[:2])
        paragraph.add_run(text[2:]).italic = True
        name, said = table.add_row().cells
        name.text, said.text = who, text
    typed.save(str(folder / "typed.docx"))
    tabled.save(str(folder / "table.docx"))


def excel(folder: Path) -> None:
    import openpyxl

    book = openpyxl.Workbook()
    book.active.append(["Collected in March"])
    sheet = book.create_sheet("Turns")
    sheet.append(["Second visit"])
    sheet.merge_cells("A1:C1")
    sheet.append([])
    sheet.append(["speaker", "time", "Text"])
    for who, start, _, text in TURNS:
        sheet.append([who, datetime.time(second=start // 1000, microsecond=start % 1000 * 1000), text])
    book.save(folder / "turns.xlsx")


if __name__ == "__main__":
    for author in (praat, elan, word, excel):
        author(Path(sys.argv[1]))
