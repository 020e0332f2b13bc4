package client

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// maxTypeDepth bounds the nesting of types, and so the recursion of all that follows them.
const maxTypeDepth = 16

// checkSpecs refuses declarations that validation and help could not rely on.
func (c *Client) checkSpecs() error {
	stages, selectors := nameSet{}, nameSet{}
	for i := range c.stages {
		s := &c.stages[i]
		if err := errors.Join(stages.add(s.Name), checkStage(s), checkOptions(s.Options, 0, true)); err != nil {
			return fmt.Errorf("the spec of the stage %s is not valid: %w", phrase.Quote(s.Name), err)
		}
	}
	for _, s := range c.selectors {
		if err := errors.Join(selectors.add(s.Name), checkOptions(s.Options, 0, false)); err != nil {
			return fmt.Errorf("the spec of the selector %s is not valid: %w", phrase.Quote(s.Name), err)
		}
	}
	return nil
}

type nameSet map[string]bool

func (seen nameSet) add(name string) error {
	if name == "" || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789-_") != "" {
		return fmt.Errorf("the name %s is not made of lower-case letters, digits, hyphens and underscores",
			phrase.Quote(name))
	}
	if seen[name] {
		return fmt.Errorf("the name %s is used twice", phrase.Quote(name))
	}
	seen[name] = true
	return nil
}

func checkStage(s *plugin.Spec) error {
	switch s.Effect {
	case plugin.Reads:
		if s.Inputs != 0 || s.ExtraInputs != 0 {
			return errors.New("a stage that reads takes no input")
		}
	case plugin.Inspects, plugin.Writes, plugin.Transforms, plugin.Reduces, plugin.Solves, plugin.Translates:
		if s.Inputs < 1 {
			return fmt.Errorf("a stage that %s needs Inputs of at least 1", s.Effect)
		}
	default:
		return fmt.Errorf("%s is not an effect", phrase.Quote(string(s.Effect)))
	}
	return checkShapes(s)
}

func checkShapes(s *plugin.Spec) error {
	for _, shape := range append(slices.Clip(s.Takes), s.Gives) {
		if shape != plugin.NetworkShape && shape != plugin.TableShape && shape != plugin.EitherShape {
			return fmt.Errorf("%s is not a shape", phrase.Quote(string(shape)))
		}
	}
	isOtherShape := func(shape plugin.Shape) bool { return shape != plugin.NetworkShape }
	keepsNetwork := s.Effect == plugin.Reduces || s.Effect == plugin.Solves || s.Effect == plugin.Translates
	switch {
	case s.ExtraInputs < 0 || s.ExtraInputs > plugin.Many || len(s.Takes) > s.Inputs+s.ExtraInputs:
		return errors.New("its Takes or its ExtraInputs do not fit its Inputs")
	case keepsNetwork && slices.ContainsFunc(s.Takes[min(s.Inputs, max(len(s.Takes), 1))-1:], isOtherShape):
		return fmt.Errorf("the last input of a stage that %s is a network", s.Effect)
	case s.Gives != plugin.NetworkShape && s.Effect != plugin.Transforms &&
		(s.Effect != plugin.Reads || s.Gives != plugin.TableShape):
		return fmt.Errorf("a stage that %s cannot have the Gives %s", s.Effect, phrase.Quote(string(s.Gives)))
	}
	return nil
}

func checkOptions(options []plugin.Option, depth int, selectorsAllowed bool) error {
	seen := nameSet{}
	for _, o := range options {
		if err := errors.Join(seen.add(o.Name), checkType(&o.Type, depth, selectorsAllowed)); err != nil {
			return fmt.Errorf("option %s: %w", phrase.Quote(o.Name), err)
		}
		if _, faults := Bind([]plugin.Option{o}, plugin.Setting{}); o.Default != "" && len(faults) > 0 {
			return fmt.Errorf("a default does not fit: %s", faults[0].Message)
		}
	}
	return nil
}

func checkType(t *plugin.Type, depth int, selectorsAllowed bool) error {
	if t == nil || depth > maxTypeDepth {
		return errors.New("its type is incomplete, or nested too deeply")
	}
	if (t.Item != nil) != (t.Kind == plugin.KindList || t.Kind == plugin.KindMap) ||
		(len(t.Values) > 0) != (t.Kind == plugin.KindEnum) || len(t.Fields) > 0 && t.Kind != plugin.KindObject {
		return fmt.Errorf("its item, values or fields do not fit the kind %s", phrase.Quote(string(t.Kind)))
	}
	switch t.Kind {
	case plugin.KindString, plugin.KindBool, plugin.KindInteger, plugin.KindNumber, plugin.KindDuration,
		plugin.KindInputPath, plugin.KindInputParts, plugin.KindOutputPath, plugin.KindFormula, plugin.KindEnum:
		return nil
	case plugin.KindSelector:
		if !selectorsAllowed {
			return errors.New("only a stage's own options can be selectors")
		}
		return nil
	case plugin.KindList, plugin.KindMap:
		return checkType(t.Item, depth+1, false)
	case plugin.KindObject:
		return checkOptions(t.Fields, depth+1, false)
	}
	return fmt.Errorf("%s is not a kind of type", phrase.Quote(string(t.Kind)))
}

// decodeSpecs takes the specs from a plugin's description, and makes their texts safe to show on a terminal.
func (c *Client) decodeSpecs(m *protocol.DescribeResponse) {
	for _, s := range m.Stages {
		c.validates[s.Name] = s.Validates
		var takes []plugin.Shape
		for _, shape := range s.Takes {
			takes = append(takes, plugin.Shape(shape))
		}
		c.stages = append(c.stages, plugin.Spec{
			Name: s.Name, Summary: c.printable(s.Summary), Doc: c.printableDoc(s.Doc),
			Options: c.decodeOptions(s.Options),
			Inputs:  int(s.Inputs), NeedsSolution: s.NeedsSolution, Effect: plugin.Effect(s.Effect),
			Takes: takes, Gives: plugin.Shape(s.Gives), ExtraInputs: int(s.ExtraInputs),
		})
	}
	for _, s := range m.Selectors {
		c.selectors = append(c.selectors, SelectorSpec{
			paths.Spec{Name: s.Name, Summary: c.printable(s.Summary), Cheapest: s.Cheapest}, c.decodeOptions(s.Options),
		})
	}
}

func (c *Client) printableDoc(doc string) string {
	if c.builtin() {
		return doc
	}
	return printableLines(doc, "")
}

func (c *Client) decodeOptions(m []*protocol.Option) (options []plugin.Option) {
	for _, o := range m {
		options = append(options, plugin.Option{
			Name: o.Name, Type: c.decodeType(o.Type), Doc: c.printableDoc(o.Doc),
			Required: o.Required, Default: o.Default, Examples: o.Examples,
		})
	}
	return options
}

func (c *Client) decodeType(m *protocol.Type) plugin.Type {
	t := plugin.Type{Kind: plugin.Kind(m.GetKind()), Values: m.GetValues(), Fields: c.decodeOptions(m.GetFields())}
	if m.GetItem() != nil {
		t.Item = new(c.decodeType(m.Item))
	}
	return t
}
