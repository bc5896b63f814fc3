"""Has pympi write an ELAN file with two speakers and a translation."""

import sys

import pympi

document = pympi.Elan.Eaf()
document.add_linguistic_type("translation", constraints="Symbolic_Association", timealignable=False)
for speaker in ("Ana", "Tom"):
    document.add_tier(speaker, part=speaker)
document.add_tier("translation", ling="translation", parent="Tom")
document.add_annotation("Ana", 100, 900, "We love the beach. It is warm")
document.add_annotation("Tom", 1000, 1900, "vamos al mercado")
document.add_annotation("Ana", 2000, 2900, "the house")
document.add_ref_annotation("translation", "Tom", 1500, "off to the market")
document.to_file(sys.argv[1])
