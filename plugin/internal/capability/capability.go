// Package capability lists what has been added to the protocol's values since its first
// release, and keeps each addition from a plugin or a host that does not understand it.
package capability

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Capability is one addition to the protocol's values.
type Capability struct {
	// Name is what a plugin or a host announces.
	Name string
	// Fields are the fields of value.proto that carry the addition, as "Message.field".
	// A value uses the capability if any of them is set.
	Fields []string
	// IsHint says that a value means the same without these fields, so they are simply left out for
	// a receiver that does not know them. The kit announces every hint by itself. Any other capability
	// is a feature: it changes the problem, so a plugin's author must opt in, and it is never left out.
	IsHint bool
	// IsAskedFor says that only a stage whose spec asks for the feature ever gets it. So the kit announces that too.
	IsAskedFor bool
	// Noun names a feature in the message that refuses a run, such as "costs on nodes".
	Noun string
}

// All lists the capabilities. To add one, add its fields to value.proto, an entry here, and a row to docs/protocol.md.
var All = []Capability{
	{Name: "column-types", Fields: []string{"Column.type"}, IsHint: true},
	{
		Name:   "column-spelling",
		Fields: []string{"Column.blank", "Column.quoted", "Column.zone", "Column.decimal_comma", "Column.decimal_mark"},
		IsHint: true,
	},
	{Name: "row-files", Fields: []string{"Table.row_files", "Column.origins"}, IsHint: true},
	{Name: "column-usage", Fields: []string{"Column.usage"}, IsHint: true},
	{Name: "layout", Fields: []string{"Network.layout"}, IsHint: true},
	{Name: "earlier-plan", Fields: []string{"Value.earlier"}, IsHint: true},
	{Name: "preferences", Fields: []string{"Solution.moved", "Solution.preferences"}, IsHint: true},
	{Name: "maximize", Fields: []string{"Network.maximize"}, Noun: "gains to maximize"},
	{Name: "amount", Fields: []string{"Network.amount"}, Noun: "a fixed amount to send"},
	{
		Name: "node-costs", Noun: "costs on nodes",
		Fields: []string{
			"Network.supply_cost", "Network.handling_cost", "Network.shortage_cost", "Network.surplus_cost",
		},
	},
	{Name: "priorities", Fields: []string{"Network.priority", "Network.fair_share"}, Noun: "priorities or fair shares"},
	{
		Name: "table-values", Fields: []string{"Value.table", "Result.table"}, IsAskedFor: true,
		Noun: "a table as a value",
	},
}

// Names returns the names of all capabilities, which is what the host announces.
func Names() []string {
	names := make([]string, len(All))
	for i, c := range All {
		names[i] = c.Name
	}
	return names
}

// OfPlugin returns what a plugin that is built with this kit announces: every hint, and the
// features that it opts in to.
func OfPlugin(features []string) (names []string) {
	for _, c := range All {
		if c.IsHint || c.IsAskedFor || slices.Contains(features, c.Name) {
			names = append(names, c.Name)
		}
	}
	return names
}

// Gaps are the capabilities that a receiver lacks. The zero value stands for one that lacks none.
type Gaps struct{ hints, features []Capability }

// GapsOf returns the gaps of a receiver that has announced the given names. It ignores names from a later release.
func GapsOf(announced []string) (gaps Gaps) {
	for _, c := range All {
		switch {
		case slices.Contains(announced, c.Name):
		case c.IsHint:
			gaps.hints = append(gaps.hints, c)
		default:
			gaps.features = append(gaps.features, c)
		}
	}
	return gaps
}

// HasFeatures reports whether there is any value that the receiver must not be sent.
func (g Gaps) HasFeatures() bool { return len(g.features) > 0 }

// FeatureIn returns the first feature that a message uses and the receiver lacks.
func (g Gaps) FeatureIn(m proto.Message) (feature Capability, found bool) {
	for _, c := range g.features {
		if c.isUsedIn(m) {
			return c, true
		}
	}
	return Capability{}, false
}

// WithoutHints returns a message without the hints that the receiver lacks.
// Messages are shared between calls, so it changes a copy and never m itself.
func WithoutHints[M proto.Message](g Gaps, m M) M {
	if !slices.ContainsFunc(g.hints, func(c Capability) bool { return c.isUsedIn(m) }) {
		return m
	}
	m = proto.CloneOf(m)
	for _, c := range g.hints {
		c.visitFields(m, func(owner protoreflect.Message, field protoreflect.FieldDescriptor) { owner.Clear(field) })
	}
	return m
}

func (c Capability) isUsedIn(m proto.Message) (used bool) {
	c.visitFields(m, func(protoreflect.Message, protoreflect.FieldDescriptor) { used = true })
	return used
}

// visitFields calls visit for each of the capability's fields that is set, at any depth of m.
func (c Capability) visitFields(m proto.Message, visit func(protoreflect.Message, protoreflect.FieldDescriptor)) {
	protocol.Walk(m, func(inner protoreflect.Message) {
		for _, name := range c.Fields {
			messageName, fieldName, _ := strings.Cut(name, ".")
			if string(inner.Descriptor().Name()) != messageName {
				continue
			}
			if field := inner.Descriptor().Fields().ByName(protoreflect.Name(fieldName)); inner.Has(field) {
				visit(inner, field)
			}
		}
	})
}
