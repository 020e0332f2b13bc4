package certificate

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// A bug in shared code could make a wrong answer and then accept it. So the checker
// may depend, directly or not, only on the model, the words of messages and the standard library.
func TestTheCheckerSharesNoCodeWithTheSolvers(t *testing.T) {
	const algorithms = "github.com/penstock-flow/penstock/algorithms/"
	want := []string{
		algorithms + "exact",
		algorithms + "flow",
		algorithms + "internal/layers/certificate",
		algorithms + "internal/layers/option",
		algorithms + "phrase",
	}
	list := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", ".")
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	if got := slices.Sorted(strings.FieldsSeq(string(out))); !slices.Equal(got, want) {
		t.Errorf("the checker is built from\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}
