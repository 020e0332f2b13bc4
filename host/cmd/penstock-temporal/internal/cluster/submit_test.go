package cluster

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/command/batch"
)

func TestTheDefaultIDIsThatOfTheFirstRelease(t *testing.T) {
	set := map[string]string{"year": "2031", "cap": "8"}
	released := struct {
		Dir, Pipeline, Table string
		Set                  map[string]string
	}{"/d", "/d/p.yaml", "/d/rows.csv", set}
	want := fmt.Sprintf("penstock-%.8x", sha256.Sum256(fmt.Appendf(nil, "%q", released)))
	if got := defaultID(batch.Source{Dir: "/d", Pipeline: "/d/p.yaml", Table: "/d/rows.csv", Set: set}); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
