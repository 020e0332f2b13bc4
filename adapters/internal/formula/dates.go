package formula

import (
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func datePart(part func(time.Time) int) bindFunc {
	return func(b *binder, arguments []*term) *term {
		seconds := b.seconds(arguments[0], flow.TypeDateTime)
		return &term{valueType: flow.TypeInteger, number: func(c *cursor) number {
			whole, isKnown := seconds(c).rounded(0, exact.Floor).whole()
			if !isKnown {
				return missingNumber
			}
			return integer(part(time.Unix(whole, 0).UTC()))
		}}
	}
}

func isoWeek(date time.Time) int {
	_, week := date.ISOWeek()
	return week
}

func bindDays(b *binder, arguments []*term) *term {
	from, to := b.seconds(arguments[0], flow.TypeDateTime), b.seconds(arguments[1], flow.TypeDateTime)
	return lengthIn(24*time.Hour, func(c *cursor) number {
		start, end := from(c), to(c)
		if start.isMissing || end.isMissing {
			return missingNumber
		}
		return c.check(subtract(end, start))
	})
}

func bindHours(b *binder, arguments []*term) *term {
	return lengthIn(time.Hour, b.seconds(arguments[0], flow.TypeDuration))
}

func lengthIn(unit time.Duration, seconds numberFunc) *term {
	return &term{valueType: flow.TypeNumber, number: func(c *cursor) number {
		x := seconds(c)
		if x.isMissing {
			return x
		}
		return c.check(divide(x, integer(int(unit/time.Second))))
	}}
}
