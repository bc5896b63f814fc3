package core_test

import (
	"fmt"

	"github.com/mixtag/mixtag/core"
)

func ExampleLanguage_Tag() {
	hindi := core.Language{Code: "hi", Scripts: []string{"Deva", "Latn"}}
	fmt.Println(hindi.Tag("घर"), hindi.Tag("ghar"), hindi.Tag("१२"))
	for _, code := range []string{"es", "pt-BR", "lang2", "es-"} {
		fmt.Print(core.Language{Code: code, Scripts: []string{"Latn"}}.Tag("casa"), ";")
	}
	// Output:
	// hi hi-Latn hi
	// es;pt-BR;und;und;
}
