package pipelines

import "github.com/penstock-flow/penstock/plugin"

// setting converts a value, which may be nil.
func (p *parser) setting(n *node) plugin.Setting {
	if n == nil {
		return plugin.Setting{}
	}
	s := plugin.Setting{Place: p.place(n.line)}
	switch n.kind {
	case scalar:
		s.Form, s.Text = plugin.Scalar, n.text
	case list:
		s.Form = plugin.Sequence
		for _, item := range n.items {
			s.Items = append(s.Items, p.setting(item))
		}
	case mapping:
		s.Form = plugin.Mapping
		for key, item := range n.entries() {
			s.Items = append(s.Items, p.entry(key, item))
		}
	}
	return s
}

// entry converts an item of a mapping, and places it at its key.
func (p *parser) entry(key, item *node) plugin.Setting {
	s := p.setting(item)
	s.Key, s.Place = key.text, p.place(key.line)
	return s
}

// sequence converts a list, or a lone value as a list of one.
func (p *parser) sequence(n *node) plugin.Setting {
	if n.absent() {
		return plugin.Setting{}
	}
	return p.setting(&node{kind: list, line: n.line, items: n.elements()})
}
