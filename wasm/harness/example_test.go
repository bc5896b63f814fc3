package harness_test

import (
	"fmt"
	"log"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/harness"
)

func ExampleCheck() {
	module, err := harness.Open("public/mixtag-es.wasm", harness.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer module.Close()

	fmt.Println(harness.Check(module, nil))
	fmt.Println(module.Tag("Voy al mall", core.Options{}))
}
