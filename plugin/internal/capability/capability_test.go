package capability

import (
	"os"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// firstRelease has, for each message of a value, the last field number that every plugin knows.
var firstRelease = map[protoreflect.Name]protoreflect.FieldNumber{
	"Value": 6, "Network": 17, "Reduction": 3, "Solution": 14, "Routes": 5, "Table": 3, "Column": 4,
	"Numbers": 6, "Texts": 3, "Blob": 4, "Note": 2, "Step": 3,
	"Result": 6, // the last is its advice, which only words its explanation again
}

func TestEveryLaterFieldOfAValueHasACapability(t *testing.T) {
	var later, covered []string
	for name, last := range firstRelease {
		fields := protocol.File_value_proto.Messages().ByName(name).Fields()
		for i := range fields.Len() {
			if field := fields.Get(i); field.Number() > last {
				later = append(later, string(name)+"."+string(field.Name()))
			}
		}
	}
	for _, c := range All {
		covered = append(covered, c.Fields...)
	}
	slices.Sort(later)
	slices.Sort(covered)
	if !slices.Equal(later, covered) {
		t.Errorf("the later fields are %v, and the capabilities cover %v", later, covered)
	}
}

func TestEveryCapabilityIsNamedAndInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/protocol.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range All {
		if !strings.Contains(string(manual), "| `"+c.Name+"` |") {
			t.Errorf("docs/protocol.md has no row for %s", c.Name)
		}
		if !c.IsHint && c.Noun == "" {
			t.Errorf("the feature %s needs a noun", c.Name)
		}
	}
}
