package harness_test

import (
	"fmt"
	"log"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/harness"
)

func ExampleCheck() {
	module, err := harness.Open("../../dist/npm/mixtag-es.wasm", harness.Config{CacheDir: "../../build/wazero"})
	if err != nil {
		log.Fatal(err)
	}
	defer module.Close()
	fmt.Println("faults:", harness.Check(module, nil))

	sentences, err := module.Tag("Voy al mall", core.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, token := range sentences[0].Tokens {
		fmt.Println(token.Text, token.Lang, token.POS)
	}
	// Output:
	// faults: <nil>
	// Voy es VERB
	// al es ADP
	// mall en NOUN
}
