package flow_test

import (
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestAFaultKeepsItsOptionsAsData(t *testing.T) {
	column := flow.Option{Stage: "read", Name: "columns", Key: "cost", Value: "100% toll", Go: "GoColumn"}
	supply := flow.Option{Stage: "read", Name: "supply", Value: "at-most", Go: "GoSupply"}
	var noHint *flow.Advice
	// The user's text looks like a verb and like a flag, and must be taken for neither.
	fault := flow.Place{}.Fault(flow.CodeBadCell, "5%% of %q%s is %3d; say %s%s, 1%%",
		"%s --supply", noHint, 7, column, flow.Advise(" or %s", supply))

	if want := `5% of "%s --supply" is   7; say GoColumn or GoSupply, 1%`; fault.Message != want {
		t.Errorf("a Go caller sees %q, want %q", fault.Message, want)
	}
	want := `5% of "%s --supply" is   7; say columns: {cost: "100% toll"} or supply: at-most, 1%`
	if got := fault.Reword(flow.Option.YAML).Message; got != want {
		t.Errorf("a pipeline sees %q, want %q", got, want)
	}
	if fault.Code != flow.CodeBadCell || !slices.Equal(fault.Advice.Options, []flow.Option{column, supply}) {
		t.Errorf("the code is %q and the options are %v", fault.Code, fault.Advice.Options)
	}

	fault.Message = "in the north: " + fault.Message
	if got := fault.Reword(flow.Option.YAML).Message; got != fault.Message {
		t.Errorf("a caller's own words were lost: %q", got)
	}
}

func TestAFaultWithoutOptionsHasNoAdvice(t *testing.T) {
	fault := flow.Place{}.Fault(flow.CodeEmpty, "no %s%s", "rows", flow.Advise(", %d", 0))
	if fault != (flow.Fault{Code: flow.CodeEmpty, Message: "no rows, 0"}) {
		t.Errorf("got %#v", fault)
	}
}
