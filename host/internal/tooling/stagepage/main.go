// Stagepage writes the manual's page on the stages to the file that it is given.
package main

import (
	"log"
	"os"

	"github.com/penstock-flow/penstock/host/internal/command/reference"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: stagepage FILE")
	}
	page, err := reference.Page()
	if err == nil {
		err = os.WriteFile(os.Args[1], []byte(page), 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}
