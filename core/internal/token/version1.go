package token

import "sync"

// Version1List returns the abbreviations of every model that names none of its
// own. They are part of version 1 of the model file, and must not change.
func Version1List() []string {
	return ListAbbreviations(
		"mr mrs ms messrs dr drs prof rev capt lt sgt cpl maj gov mt ft st sra srta sres dra lic ing avda smt vs e.g i.e cf viz डॉ डा प्रो पं ড ডা డా",
		"etc inc corp ltd pvt bros jr sr dept govt univ assn ave blvd rd approx appt jan feb apr aug sept oct nov dec tues thur thurs fri "+
			"esq lbs oz yrs pp rs ud uds vd pág págs núm aprox dpto admon ptas attn kms",
		"co gen sen rep col pres mar jun jul sep mon tue wed thu sat sun calif fla",
		"no nos vol fig art ext tel ch sec cap p ph")
}

// Version1 returns them as a set.
var Version1 = sync.OnceValue(func() Abbreviations {
	set, _ := NewAbbreviations(Version1List()) // the tests use every class of it
	return set
})
