package formula

// heldValue is the value of a term in the current row.
type heldValue struct {
	number number
	truth  truth
	text   []byte
}

// hold is for a function that looks at an argument more than once, which would multiply the work at every level of
// nesting. It returns terms that only read what compute has found, so call that first in each row.
func (b *binder) hold(terms []*term) (compute func(*cursor), held []*term) {
	var steps []func(*cursor)
	for _, t := range terms {
		if t.node.kind != callNode {
			held = append(held, t)
			continue
		}
		slot, reader := b.slots, *t
		b.slots++
		switch {
		case t.isNumber():
			reader.number = func(c *cursor) number { return c.held[slot].number }
			steps = append(steps, func(c *cursor) { c.hold(slot, heldValue{number: t.number(c)}) })
		case t.isTruth():
			reader.truth = func(c *cursor) truth { return c.held[slot].truth }
			steps = append(steps, func(c *cursor) { c.hold(slot, heldValue{truth: t.truth(c)}) })
		default:
			reader.text = func(c *cursor) []byte { return c.held[slot].text }
			steps = append(steps, func(c *cursor) { c.hold(slot, heldValue{text: t.text(c)}) })
		}
		held = append(held, &reader)
	}
	return func(c *cursor) {
		for _, step := range steps {
			step(c)
		}
	}, held
}

func (c *cursor) hold(slot int, value heldValue) {
	for len(c.held) <= slot {
		c.held = append(c.held, heldValue{})
	}
	c.held[slot] = value
}
