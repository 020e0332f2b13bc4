package assemble

import (
	"cmp"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// currencies holds what a column's numbers show of their currency. A column has one throughout, or none.
type currencies struct {
	first, other sighting
	// bareLine is that of the first amount without a currency. Zero and infinity need none.
	bareLine int
}

func (c *currencies) note(x exact.Number, currency string, line int) {
	switch {
	case currency != "":
		c.see(sighting{currency, line})
	case c.bareLine == 0 && !x.IsZero() && !x.IsInf():
		c.bareLine = line
	}
}

func (c *currencies) see(s sighting) {
	c.first = cmp.Or(c.first, s)
	if s.seen() && s.text != c.first.text {
		c.other = cmp.Or(c.other, s)
	}
}

func (c *currencies) join(later *currencies) {
	c.see(later.first)
	c.see(later.other)
	c.bareLine = cmp.Or(c.bareLine, later.bareLine)
}

// checkCurrency refuses amounts that may not be comparable.
func (c *column) checkCurrency() error {
	seen, place := c.currencies, c.sheet.rows.Place
	switch {
	case seen.other.seen():
		return place(seen.other.line).Fault(flow.CodeBadCell,
			"the %s is in %s, but in %s on line %d; convert all to one currency",
			c.title(), phrase.Quote(seen.other.text), phrase.Quote(seen.first.text), place(seen.first.line).Line).Err()
	case seen.first.seen() && seen.bareLine != 0:
		return place(seen.first.line).Fault(flow.CodeBadCell,
			"the %s is in %s, but has no currency on line %d; give it to all or to none",
			c.title(), phrase.Quote(seen.first.text), place(seen.bareLine).Line).Err()
	}
	return nil
}
