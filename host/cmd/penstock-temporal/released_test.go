package main

import (
	"testing"

	"github.com/penstock-flow/penstock/host/internal/tooling/released"
)

func TestReleasedNamesRemain(t *testing.T) {
	released.Check(t, "testdata/released.txt", released.Flags(rootCommand()))
}
