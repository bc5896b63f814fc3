package morphology

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/morph"
)

// chatSpellings gives the lemmas of the usual short spellings, which treebanks
// of edited text lack, as "spelling=lemma" by language and tag. It also settles
// the pronoun "lo", whose lemma differs between releases of AnCora.
var chatSpellings = map[string]map[string]string{
	"en": {
		"PRON":  "u=you ya=you ur=your wat=what wht=what dis=this dat=that sth=something 'em=they em=they",
		"DET":   "da=the dis=this dat=that",
		"VERB":  "r=be luv=love knw=know hav=have hv=have gim=give lem=let cud=could wud=would shud=should goin=go doin=do",
		"NOUN":  "am=a.m. pm=p.m. ppl=people msg=message bday=birthday tmrw=tomorrow nite=night frnd=friend frnds=friend",
		"ADJ":   "gud=good lil=little",
		"ADV":   "y=why jus=just rly=really tho=though",
		"SCONJ": "b/c=because bc=because cuz=because coz=because bcoz=because 'cause=because n=and abt=about w/=with pls=please plz=please",
	},
	"es": {
		"PRON":  "q=que k=que ke=que m=yo t=tú lo=él",
		"VERB":  "kiero=querer toy=estar ta=estar",
		"ADV":   "tb=también tmb=también tmbn=también tp=tampoco bn=bien aki=aquí",
		"SCONJ": "q=que k=que ke=que xq=porque pq=porque xk=porque porq=porque x=por d=de pa=para xa=para",
	},
}

// certain is a weight that no count reaches, and that overrules the sentences.
const certain = 1 << 20

func (e evidence) addChatSpellings(lang string) {
	for upos, pairs := range chatSpellings[lang] {
		for pair := range strings.FieldsSeq(pairs) {
			word, lemma, _ := strings.Cut(pair, "=")
			e.list(morph.Class(upos), example{word: word, edit: editBetween(word, lemma), weight: certain, whole: true})
		}
	}
}
