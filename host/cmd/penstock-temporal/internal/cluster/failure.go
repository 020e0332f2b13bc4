package cluster

import (
	"errors"
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/client"
	"go.temporal.io/sdk/temporal"
)

// badInput is the type of the failure that carries a [flow.InputError] from a worker to the submitter.
const badInput = "BadInput"

// truncate keeps a message, which may quote the user's files, to the size of a payload.
func truncate(text string) string {
	const longest = 2000
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}

func refuse(refusal *flow.InputError) error {
	const most = 25
	var faults []flow.Fault
	for _, fault := range refusal.Faults[:min(most, len(refusal.Faults))] {
		fault.Place.File, fault.Message = truncate(fault.Place.File), truncate(fault.Message)
		fault.Advice = nil // the message is worded already, and the advice would repeat it at full length
		faults = append(faults, fault)
	}
	if more := len(refusal.Faults) - most; more > 0 {
		faults = append(faults, flow.Place{}.Fault(refusal.Faults[most].Code, "and %d more", more))
	}
	return temporal.NewNonRetryableApplicationError(truncate(refusal.Error()), badInput, nil, faults)
}

func isPluginFailure(err error) bool {
	_, ok := errors.AsType[*client.Error](err)
	return ok
}

// unwrapFailure takes Temporal's wrappers off the failure of a batch.
func unwrapFailure(err error) error {
	failure, ok := errors.AsType[*temporal.ApplicationError](err)
	var faults []flow.Fault
	switch {
	case ok && failure.Type() == badInput && failure.Details(&faults) == nil:
		return &flow.InputError{Faults: faults}
	case ok:
		return fmt.Errorf("the batch failed: %s", failure.Message())
	case temporal.IsCanceledError(err), temporal.IsTerminatedError(err):
		return errors.New("the batch was cancelled")
	}
	return fmt.Errorf("the batch failed: %w", err)
}
