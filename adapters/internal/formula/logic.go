package formula

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// connective makes "and" or "or". If the left operand is the decisive truth, the right one is not looked at.
func connective(decisive truth) bindFunc {
	return func(b *binder, arguments []*term) *term {
		left, right := b.truths(arguments[0]), b.truths(arguments[1])
		return condition(func(c *cursor) truth {
			switch x := left(c); {
			case x == decisive:
				return x
			case decisive == no:
				return min(x, right(c))
			default:
				return max(x, right(c))
			}
		})
	}
}

func bindNot(b *binder, arguments []*term) *term {
	holds := b.truths(arguments[0])
	return condition(func(c *cursor) truth { return -holds(c) })
}

func bindMissing(_ *binder, arguments []*term) *term {
	isMissing := arguments[0].isMissing()
	return condition(func(c *cursor) truth { return truthOf(isMissing(c)) })
}

// bindIf gives a missing value where a condition is left open, and not a branch that may be the wrong one.
func bindIf(b *binder, arguments []*term) *term {
	var conditions []truthFunc
	var branches []*term
	for pair := range slices.Chunk(arguments, 2) {
		if len(pair) == 2 {
			conditions = append(conditions, b.truths(pair[0]))
		}
		branches = append(branches, pair[len(pair)-1])
	}
	return b.choice(branches, func(c *cursor) int {
		for i, holds := range conditions {
			switch holds(c) {
			case yes:
				return i
			case unknown:
				return none
			}
		}
		return len(conditions)
	})
}

func bindCoalesce(b *binder, arguments []*term) *term {
	t := b.choice(arguments, nil)
	// Each argument is computed once. To test it first would double the work at every level of nesting.
	switch {
	case t.isNumber():
		t.number = firstPresent(each(arguments, b.numbers), func(x number) bool { return !x.isMissing })
	case t.isTruth():
		t.truth = firstPresent(each(arguments, b.truths), func(x truth) bool { return x != unknown })
	default:
		t.text = firstPresent(each(arguments, (*term).asText), func(x []byte) bool { return len(x) > 0 })
	}
	return t
}

func firstPresent[T any](values []func(*cursor) T, isPresent func(T) bool) func(*cursor) T {
	return func(c *cursor) (x T) {
		for _, value := range values {
			if x = value(c); isPresent(x) {
				break
			}
		}
		return x
	}
}

func each[T any](terms []*term, convert func(*term) T) []T {
	converted := make([]T, len(terms))
	for i, t := range terms {
		converted[i] = convert(t)
	}
	return converted
}

// none is the choice of no branch, which gives a missing value.
const none = -1

// choice returns a term that is the branch which choose picks. Only that one is computed.
func (b *binder) choice(branches []*term, choose func(*cursor) int) *term {
	switch t := commonType(branches); t.Kind() {
	case flow.KindNumber:
		return &term{valueType: t, number: pick(each(branches, b.numbers), choose, missingNumber)}
	case flow.KindBool:
		return &term{valueType: t, truth: pick(each(branches, b.truths), choose, unknown)}
	default:
		return &term{valueType: t, text: pick(each(branches, (*term).asText), choose, nil)}
	}
}

func pick[T any](branches []func(*cursor) T, choose func(*cursor) int, missing T) func(*cursor) T {
	return func(c *cursor) T {
		if chosen := choose(c); chosen != none {
			return branches[chosen](c)
		}
		return missing
	}
}

// commonType is that of all terms, where they agree. Beside numbers, text is taken for numbers unless it is words.
func commonType(terms []*term) flow.Type {
	terms = slices.DeleteFunc(slices.Clone(terms), (*term).isBlank)
	all := func(passes func(*term) bool) bool {
		return !slices.ContainsFunc(terms, func(t *term) bool { return !passes(t) })
	}
	timed := slices.IndexFunc(terms, (*term).isTime)
	switch {
	case len(terms) == 0:
		return flow.TypeText
	case slices.ContainsFunc(terms, (*term).isNumber) && all((*term).mayBeNumber):
		return numberType(terms...)
	case all(func(t *term) bool { return t.valueType == terms[0].valueType }):
		return terms[0].valueType
	case timed >= 0 && all(func(t *term) bool {
		return t.valueType == terms[timed].valueType || t.isLiteral() && terms[timed].valueType.Holds(t.node.text)
	}):
		return terms[timed].valueType
	}
	return flow.TypeText
}

func (t *term) mayBeNumber() bool {
	if t.isNumber() || t.valueType != flow.TypeText || t.column == nil {
		return t.isNumber()
	}
	_, data, _ := t.column.Cells.Parts()
	return len(data) == 0 || t.isOrderedAsNumber()
}
