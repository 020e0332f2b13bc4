package reference

import (
	"os"
	"strings"
	"testing"
)

func TestThePageIsCurrent(t *testing.T) {
	want, err := Page()
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile("../../../../docs/stages.md")
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Error("docs/stages.md does not match the specs; run go generate ./host/cmd/penstock")
	}
}
