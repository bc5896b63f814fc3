package sentence

import "github.com/mixtag/mixtag/core/internal/spelling"

// A class says where in a sentence a common English or Spanish word stands.
type class uint8

const (
	opener        class = 1 << iota // with a capital, it starts a sentence and is no name
	dangling                        // it hardly ever ends one
	alwaysCapital                   // its capital says nothing
	lettered                        // a letter after it is no one's initial: plan B
)

func (p *passage) classOf(i int) class {
	word := p.token(i)
	if len(word) > 24 {
		return 0
	}
	var room [80]byte
	lower := spelling.AppendNormal(room[:0], word)
	for k, c := range lower {
		if c >= 'A' && c <= 'Z' {
			lower[k] = c + 'a' - 'A'
		}
	}
	switch {
	case firstPerson[string(lower)]:
		return opener | alwaysCapital
	case danglingOpeners[string(lower)]:
		return opener | dangling
	case openers[string(lower)]:
		return opener
	case letteredNouns[string(lower)]:
		return lettered
	case danglers[string(lower)]:
		return dangling
	}
	return 0
}

var (
	firstPerson     = spelling.NewSet(`i i'm i'll i've i'd`)
	danglingOpeners = spelling.NewSet(`the a an and but if my our their your el los las una en pero por y`)
	openers         = spelling.NewSet(`he she it we they you this that these there what when how why then so however please in it's la yo no es ella esto his
	her those here who where now after also maybe nobody nothing everyone everybody everything someone some all not yes just
	let's don't that's we're we'll they're did is are thanks Él ellos ellas nosotros eso este esta ese esa luego después
	entonces ahora hoy ayer mañana nadie nada nunca todo todos también además así aquí allí cuando hay ya me te se nos mi
	su sus tu un nuestro nuestra está están estaba estoy fue era son tengo tiene vamos qué cómo dónde cuándo quién
	phir lekin yeh woh kya mujhe`)
	letteredNouns = spelling.NewSet(`plan vitamin option grade type class group section block gate appendix annex exhibit hepatitis gen generation series
	size side part point row team letter category level phase platform terminal vitamina opción tipo clase grupo sección
	bloque puerta anexo serie talla lado parte punto letra rayos`)
	danglers = spelling.NewSet(`of or to for with from by at as than its whose which because de del al un con para que su sus entre sin aur`)
)
