package graphmodel

import (
	"iter"
	"reflect"
	"slices"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The checks in this file look for numbers in the caller's own types that the options do not read.
// They refuse the graph where its answer would most likely be that of another problem, and otherwise warn.

// checkUnreadData reports edge data that holds numbers or parallel arcs which nothing reads.
// It says whether it found any parallel arcs.
func (b *tableBuilder) checkUnreadData(weightsAreCosts bool) (found bool) {
	hasFunction := b.hasFunction()
	allFree := weightsAreCosts && b.net.Problem.HasCost() && b.net.Cost.Every(exact.Number{})
	for t, firstRow := range b.dataTypes() {
		if b.columnTakes(t) || !isRecordList(t) && (hasFunction || !holdsNumbers(t, map[reflect.Type]bool{})) {
			continue
		}
		// Other data may well be an id or a length, so it is never a reason to refuse.
		isList := isRecordList(t)
		found = found || isList
		remedy := "read it with an EdgeColumn in Options.Columns"
		if t.Kind() == reflect.Slice {
			remedy = "for an arc for each item, put an EdgeColumn of a " + t.Elem().String() + " in Options.Columns"
		}
		unlimitedRow := b.firstWithoutCapacity(t)
		switch {
		case hasFunction:
			b.warnings.add(flow.CodeUnusedColumn, "the %v in the Data of %s is taken as one arc; %s",
				t, b.rowName(firstRow), remedy)
		case isList && unlimitedRow >= 0:
			b.faults.add(flow.CodeUnusedColumn, "nothing reads the %v in the Data of %s, which would be one arc "+
				`without a limit; %s, or if that is meant, end Options.Capacity with Constant("inf")`,
				t, b.rowName(unlimitedRow), remedy)
		case isList && allFree:
			b.faults.add(flow.CodeUnusedColumn, "nothing reads the %v in the Data of %s, and all arcs would be free; "+
				"%s, or if that is meant, set Options.Cost to Constant(0)", t, b.rowName(firstRow), remedy)
		default:
			b.warnings.add(flow.CodeUnusedColumn, "nothing reads the %v in the Data of %s; %s",
				t, b.rowName(firstRow), remedy)
		}
	}
	return found
}

// firstWithoutCapacity returns the first edge with data of type t for which nothing states a capacity, or -1.
func (b *tableBuilder) firstWithoutCapacity(t reflect.Type) int {
	capacity := b.source(flow.RoleCapacity)
	for row := range b.items {
		if item := &b.items[row]; reflect.TypeOf(item.Data) == t && capacity.numberIn(b.net, row).IsInf() {
			if _, stated, _ := capacity.read(item); !stated {
				return row
			}
		}
	}
	return -1
}

// checkUnreadFields reports the struct fields that are named after a number which nothing gives.
func (b *tableBuilder) checkUnreadFields() {
	for t := range b.dataTypes() {
		for i := range b.sources {
			s := &b.sources[i]
			if !s.isDefault() || s.negatedName != "" || s.isOnlyWhenNamed() || !b.affectsAnswer(s.field.Role) {
				continue
			}
			b.checkUnreadField(t, &s.field)
			if s.negatedField != nil {
				b.checkUnreadField(t, s.negatedField)
			}
		}
	}
}

func (b *tableBuilder) checkUnreadField(t reflect.Type, field *flow.Field) {
	unread, found := fieldNamed(t, string(field.Role))
	if !found {
		return
	}
	// A caller who reads other fields may have left this one out on purpose.
	list := &b.warnings
	if !b.hasFunction() && isNumber(withoutPointer(unread.Type)) && !field.IsEconomic && b.isSurelyMeant(field.Role) {
		list = &b.faults
	}
	list.add(flow.CodeUnusedColumn, "nothing reads the field %s of the %s type %v; "+
		"make it a column %q in Options.Columns, or give that number in the options",
		unread.Name, b.noun, t, field.Role)
}

// checkUnreadPriorities warns of an attribute "priority" that no option reads, where it could decide who goes short.
func (b *tableBuilder) checkUnreadPriorities() {
	at := slices.IndexFunc(b.extraNames, func(name string) bool { return isNameOf(name, string(flow.RolePriority)) })
	if at < 0 || !b.source(flow.RolePriority).isDefault() {
		return
	}
	for v := range b.net.Supply.Len() {
		if b.net.MayGoShort(v) {
			b.warnings.add(flow.CodeUnusedColumn, "the %s attribute %q plays no part; "+
				"if it ranks the demands, set Options.Priority to Attribute(%[2]q)", b.noun, b.extraNames[at])
			return
		}
	}
}

// isSurelyMeant reports whether a field that is named after the role must have been meant for the problem.
// The capacity of a site is often something else than a limit on what passes through it.
func (b *tableBuilder) isSurelyMeant(role flow.Role) bool {
	if role == flow.RoleCapacity || role == flow.RoleLower {
		return !b.ofNodes
	}
	return b.net.Problem != ""
}

// affectsAnswer reports whether the problem may use the numbers of a role.
func (b *tableBuilder) affectsAnswer(role flow.Role) bool {
	switch role {
	case flow.RoleCost, flow.RoleHandlingCost:
		return b.net.Problem != flow.MaxFlow
	case flow.RoleSupply, flow.RoleSupplyCost, flow.RoleShortageCost:
		return !b.net.HasTerminals()
	}
	return true
}

// hasFunction reports whether any function of the caller's gets to see the items.
func (b *tableBuilder) hasFunction() bool {
	return len(b.computed) > 0 || slices.ContainsFunc(b.sources, func(s source) bool { return s.callsFunction() })
}

func (b *tableBuilder) columnTakes(t reflect.Type) bool {
	return slices.ContainsFunc(b.computed, func(c Column) bool { return t.AssignableTo(c.parameter) })
}

// dataTypes yields each type that the items' data has, with the first row that has it.
func (b *tableBuilder) dataTypes() iter.Seq2[reflect.Type, int] {
	return func(yield func(reflect.Type, int) bool) {
		var seen []reflect.Type
		for row := range b.items {
			t := reflect.TypeOf(b.items[row].Data)
			if t == nil || slices.Contains(seen, t) {
				continue
			}
			seen = append(seen, t)
			if !yield(t, row) {
				return
			}
		}
	}
}

func withoutPointer(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// fieldNamed returns the field of a struct that has the given name in any letter case.
func fieldNamed(t reflect.Type, name string) (field reflect.StructField, found bool) {
	t = withoutPointer(t)
	if t.Kind() != reflect.Struct {
		return field, false
	}
	return t.FieldByNameFunc(func(candidate string) bool { return isNameOf(candidate, name) })
}

// isRecordList reports whether t is a list of structs or maps, which may stand for parallel arcs.
func isRecordList(t reflect.Type) bool {
	t = withoutPointer(t)
	if t.Kind() != reflect.Slice && t.Kind() != reflect.Array {
		return false
	}
	kind := withoutPointer(t.Elem()).Kind()
	return kind == reflect.Struct || kind == reflect.Map || kind == reflect.Interface
}

// holdsNumbers reports whether a value of type t may hold a number. Bytes and times do not count.
func holdsNumbers(t reflect.Type, visited map[reflect.Type]bool) bool {
	if visited[t] || t == reflect.TypeFor[time.Time]() {
		return false
	}
	visited[t] = true
	switch t.Kind() {
	case reflect.Map, reflect.Interface:
		return true
	case reflect.Pointer:
		return holdsNumbers(t.Elem(), visited)
	case reflect.Slice, reflect.Array:
		return t.Elem().Kind() != reflect.Uint8 && holdsNumbers(t.Elem(), visited)
	case reflect.Struct:
		for field := range t.Fields() {
			if holdsNumbers(field.Type, visited) {
				return true
			}
		}
	}
	return isNumber(t)
}

func isNumber(t reflect.Type) bool {
	zero := reflect.Zero(t)
	return zero.CanInt() || zero.CanUint() || zero.CanFloat() || t == reflect.TypeFor[exact.Number]()
}
