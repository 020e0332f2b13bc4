// Package audit checks what a third party's stage has given.
package audit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

type passedKey struct{}

// WithPassed returns a context that tells a built-in stage which parts of its input have been checked already.
func WithPassed(ctx context.Context, passed *protocol.Audit) context.Context {
	return context.WithValue(ctx, passedKey{}, passed)
}

// HasChecked reports whether the network in a stage's input has passed [algorithms.Check]. The host
// says so only after a built-in stage or an audit has made that check, and never on a third party's word.
func HasChecked(ctx context.Context) bool {
	passed, _ := ctx.Value(passedKey{}).(*protocol.Audit)
	return passed.GetNetwork()
}

// HasVerified reports whether the solution in a stage's input has come straight from an audit, which verified it.
func HasVerified(ctx context.Context) bool {
	passed, _ := ctx.Value(passedKey{}).(*protocol.Audit)
	return passed.GetSolution()
}

// Check returns the rule that the given parts of a value break. It returns a
// [*flow.InputError] only for a network that was at fault before the stage ran.
// It does not check the network again if that has passed before.
func Check(
	given, passed *protocol.Audit,
	net *flow.Network, sol *flow.Solution, routes []flow.Route, tables map[string]flow.Table,
) error {
	if err := checkTables(tables); err != nil {
		return err
	}
	if !given.GetNetwork() && !given.GetSolution() && !given.GetRoutes() {
		return nil
	}
	if !passed.GetNetwork() {
		if _, err := algorithms.Check(net); err != nil && given.Network {
			return fmt.Errorf("its network is not valid: %s", err.Error())
		} else if err != nil {
			return err
		}
	}
	if given.Solution {
		if err := algorithms.Verify(net, sol); err != nil {
			return fmt.Errorf("its solution is wrong: %s", err.Error())
		}
	}
	if given.Routes {
		return checkRoutes(net, sol, routes)
	}
	return nil
}

func checkTables(tables map[string]flow.Table) error {
	for name, t := range tables {
		if !isPlain(&t) {
			return fmt.Errorf("the columns of its table %s differ in length, or have roles", phrase.Quote(name))
		}
	}
	return nil
}

func isPlain(t *flow.Table) bool {
	return !slices.ContainsFunc(t.Columns, func(c flow.Column) bool {
		return c.Role != "" || c.Cells.Len() != t.Columns[0].Cells.Len()
	})
}

// CheckTable is [Check] for a value that is one table.
func CheckTable(t *flow.Table) error {
	if !isPlain(t) {
		return errors.New("the columns of its table differ in length, or have roles")
	}
	for i, run := range t.Lines {
		if run.Row < 0 || i > 0 && run.Row < t.Lines[i-1].Row {
			return errors.New("the lines of its table are not in the order of the rows")
		}
	}
	for _, c := range t.Columns {
		// Later stages go by the kind of a column, and writers fall back from a type that is too narrow.
		broadest := (&flow.Column{Kind: c.Kind}).Type()
		for row := 0; c.Kind != flow.KindText && row < c.Cells.Len(); row++ {
			if cell := c.Cells.At(row); !broadest.Holds(cell) {
				return fmt.Errorf("its table has %s in row %d of the column %s, whose type is %s",
					phrase.Quote(cell), row+1, phrase.Quote(c.Name), c.Type())
			}
		}
	}
	return nil
}

// checkRoutes requires the routes to add up to the flow, each at its true cost.
func checkRoutes(net *flow.Network, sol *flow.Solution, routes []flow.Route) error {
	carried := make([]exact.Number, net.NumArcs())
	for i := range routes {
		if err := addRoute(net, sol, &routes[i], carried); err != nil {
			return fmt.Errorf("its route %d %w", i, err)
		}
	}
	for a := range sol.Flow.Len() {
		if want := sol.Flow.At(a).Abs(); !carried[a].Equal(want) {
			return fmt.Errorf("its routes carry %s on arc %d, whose flow is %s", carried[a], a, want)
		}
	}
	return nil
}

func addRoute(net *flow.Network, sol *flow.Solution, route *flow.Route, carried []exact.Number) error {
	if len(route.Arcs) == 0 || len(route.Nodes) != len(route.Arcs)+1 ||
		route.Amount.Sign() <= 0 || route.Amount.IsInf() {
		return errors.New("needs arcs, one node more than arcs, and a positive amount")
	}
	var unitCost exact.Number
	for k, a := range route.Arcs {
		if a < 0 || int(a) >= sol.Flow.Len() {
			return fmt.Errorf("uses arc %d, which has no flow", a)
		}
		arc := net.Arc(int(a))
		if sol.Flow.At(int(a)).Sign() < 0 {
			arc.From, arc.To = arc.To, arc.From
			if !arc.Undirected {
				arc.Cost = arc.Cost.Neg()
			}
		}
		if arc.From != int(route.Nodes[k]) || arc.To != int(route.Nodes[k+1]) {
			return fmt.Errorf("is not connected at arc %d", a)
		}
		carried[a], unitCost = carried[a].Add(route.Amount), unitCost.Add(arc.Cost)
	}
	if want := unitCost.Mul(route.Amount); !route.Cost.Equal(want) {
		return fmt.Errorf("costs %s, not %s", want, route.Cost)
	}
	return nil
}
