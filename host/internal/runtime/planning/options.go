package planning

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// binder checks the options of one step, and finds its files.
type binder struct {
	*planner
	step *Step
	// hasUnknownValue is set if some value holds a parameter that could not be filled in.
	hasUnknownValue bool
	// lacksSelectorPlugin is set if the plugin of a selector could not be opened.
	lacksSelectorPlugin bool
}

// fill returns a setting with its parameters filled in. The type is empty where it is not known, as within a selector.
// So any scalar that would be relative to a folder other than the pipeline's gets its Path now.
func (b *binder) fill(written plugin.Setting, t plugin.Type) plugin.Setting {
	if t.Kind == plugin.KindList && written.Form != plugin.Sequence { // a lone item may stand for a list
		t = *t.Item
	}
	s := plugin.Setting{Form: written.Form, Key: written.Key, Place: written.Place}
	for _, item := range written.Items {
		// A list loses the items that parameters have blanked.
		filled := b.fill(item, typeOfItem(t, item.Key))
		if filled.IsSet() || !item.IsSet() || s.Form == plugin.Mapping {
			s.Items = append(s.Items, filled)
		}
	}
	if s.Form != plugin.Scalar {
		return s
	}
	switch e, complete := b.expand(written); {
	case !complete:
		s.Text, b.hasUnknownValue = unknownValue, true
	case t.Kind == plugin.KindFormula: // a value is never formula text, so it travels beside that
		s.Text, s.Items = written.Text, e.parameters
	case e.blanked:
		s.Form = plugin.Absent
	case e.dir != b.dir:
		s.Text, s.Path = e.text, e.path()
	default:
		s.Text = e.text
	}
	return s
}

func typeOfItem(t plugin.Type, key string) plugin.Type {
	if t.Item != nil {
		return *t.Item
	}
	if at := slices.IndexFunc(t.Fields, func(o plugin.Option) bool { return o.Name == key }); at >= 0 {
		return t.Fields[at].Type
	}
	return plugin.Type{}
}

// unknownValue stands for a value with a parameter that could not be filled in.
const unknownValue = "${…}"

// passUnknownValues replaces each unknown value in a setting by one that fits its type.
// The missing parameter has been reported already, and must not cause a second fault.
func passUnknownValues(t plugin.Type, s *plugin.Setting) {
	switch {
	case t.Kind == plugin.KindList && s.Form != plugin.Sequence: // a lone item may stand for a list
		passUnknownValues(*t.Item, s)
	case s.Form == plugin.Scalar && s.Text == unknownValue:
		s.Text = exampleOf(t)
	default:
		for i := range s.Items {
			passUnknownValues(typeOfItem(t, s.Items[i].Key), &s.Items[i])
		}
	}
}

// exampleOf returns a text that a scalar type accepts.
func exampleOf(t plugin.Type) string {
	switch t.Kind {
	case plugin.KindBool:
		return "false"
	case plugin.KindInteger, plugin.KindNumber, plugin.KindDuration:
		return "0"
	case plugin.KindEnum:
		return t.Values[0]
	}
	return unknownValue
}

// report adds faults to a list, and places those without a file at the step.
func (b *binder) report(faults []flow.Fault, to *faults) {
	for _, fault := range faults {
		if fault.Place.File == "" {
			fault.Place = b.step.Place
		}
		to.addAll(fault)
	}
}

func (b *binder) bind(ctx context.Context, c *client.Client, given plugin.Setting) {
	declared := b.step.Spec.Options
	if b.hasUnknownValue {
		passUnknownValues(plugin.Object(declared...), &given)
	}
	bound, faults := client.Bind(declared, given)
	b.report(faults, b.faults)
	b.step.options = bound
	b.findFiles(ctx, declared, &b.step.options)
	if b.hasUnknownValue {
		return
	}
	// A stage's own validation may see only options that fit their types, and it stops at a
	// selector that it cannot find. So that one fault does not hide another, it is run without the
	// malformed options, and if that fails, once more without the selectors.
	options, isComplete := b.step.options, len(faults) == 0
	if !isComplete {
		options = wellFormed(declared, options)
	}
	if !b.lacksSelectorPlugin && b.validate(ctx, c, options, isComplete) {
		return
	}
	withoutSelectors := options
	withoutSelectors.Items = slices.DeleteFunc(slices.Clone(options.Items), func(s plugin.Setting) bool {
		return slices.ContainsFunc(declared, func(o plugin.Option) bool {
			return o.Name == s.Key && o.Type.Kind == plugin.KindSelector
		})
	})
	if len(withoutSelectors.Items) < len(options.Items) {
		b.validate(ctx, c, withoutSelectors, false)
	}
}

// wellFormed returns bound options without those that do not fit their types.
func wellFormed(declared []plugin.Option, bound plugin.Setting) plugin.Setting {
	bound.Items = slices.DeleteFunc(slices.Clone(bound.Items), func(s plugin.Setting) bool {
		at := slices.IndexFunc(declared, func(o plugin.Option) bool { return o.Name == s.Key })
		_, faults := client.Bind(declared[at:at+1], plugin.Setting{Form: plugin.Mapping, Items: []plugin.Setting{s}})
		return len(faults) > 0
	})
	return bound
}

// validate runs the stage's own validation, and reports whether that passed. If some options were
// left out, the stage may complain that they are missing. Such a fault points at the options as a
// whole, so their place is cleared here, and faults without a line are dropped.
func (b *binder) validate(ctx context.Context, c *client.Client, options plugin.Setting, isComplete bool) bool {
	if !isComplete {
		options.Place = flow.Place{}
	}
	if b.step.Timeout > 0 {
		const least = 5 * time.Second // a tight timeout is meant for the stage's work, not for its validation
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(b.step.Timeout, least))
		defer cancel()
	}
	err := c.Validate(ctx, client.Request{
		Step: b.step.ID, Stage: b.step.Spec.Name, Options: options, Plugin: b.openedPlugin,
		Warn: func(fault flow.Fault) { b.report([]flow.Fault{fault}, b.warnings) },
	})
	if refusal, ok := errors.AsType[*flow.InputError](err); ok {
		mayBeSpurious := func(f flow.Fault) bool { return !isComplete && f.Place.Line == 0 }
		b.report(slices.DeleteFunc(refusal.Faults, mayBeSpurious), b.faults)
	} else if err != nil && b.failure == nil {
		b.failure = &PluginFailure{Plugin: b.plan.Plugins[c.Name()], Err: err}
	}
	return err == nil
}

func (b *binder) openedPlugin(ctx context.Context, name string) (*client.Client, error) {
	if c := b.open(ctx, name, b.step.Place); c != nil {
		return c, nil
	}
	return nil, &flow.InputError{}
}

func (b *binder) findFiles(ctx context.Context, declared []plugin.Option, bound *plugin.Setting) {
	var selectors []*plugin.Setting
	client.Walk(declared, bound, func(t plugin.Type, s *plugin.Setting) {
		switch {
		case !s.IsSet():
		case t.Kind == plugin.KindInputPath || t.Kind == plugin.KindOutputPath:
			b.addFile(s, t.Kind == plugin.KindOutputPath)
		case t.Kind == plugin.KindInputParts:
			b.addParts(s)
		case t.Kind == plugin.KindSelector:
			selectors = append(selectors, s)
		}
	})
	for _, s := range selectors {
		b.bindSelector(ctx, s)
	}
}

func (b *binder) addFile(s *plugin.Setting, output bool) {
	if s.Text == "" || b.hasUnknownValue && s.Text == unknownValue {
		return
	}
	if s.Path == "" {
		s.Path = expansion{text: s.Text, dir: b.dir}.path()
	}
	b.step.Files = append(b.step.Files, File{
		Name: s.Text, Path: s.Path, Output: output, Step: b.step.ID, Place: s.Place, setting: s,
	})
}

// addParts gives a setting an item for each file of its pattern or folder, so that each is guarded like any other.
func (b *binder) addParts(s *plugin.Setting) {
	count := len(b.step.Files)
	b.addFile(s, false)
	if len(b.step.Files) == count || b.env.FindParts == nil {
		return
	}
	whole, name := &b.step.Files[count], strings.TrimPrefix(s.Text, "./")
	dir := strings.TrimSuffix(s.Path, name)
	parts, err := b.env.FindParts(dir, name)
	whole.NoParts = err
	if len(parts) == 0 {
		return
	}
	b.step.Files, s.Items = b.step.Files[:count], make([]plugin.Setting, len(parts))
	for i, part := range parts {
		s.Items[i] = plugin.Setting{Form: plugin.Scalar, Text: part, Path: dir + part, Place: s.Place}
		b.addFile(&s.Items[i], false)
		b.step.Files[count+i].Part = part
	}
}

// bindSelector opens a selector's plugin and finds the files among its options. Any other
// fault of the selector is left for the stage's validation to report.
func (b *binder) bindSelector(ctx context.Context, s *plugin.Setting) {
	use := s.Get("use").Text
	pluginName, name := splitName(use)
	c := b.open(ctx, pluginName, s.Place)
	if c == nil {
		b.lacksSelectorPlugin = true
		return
	}
	selectors := c.Selectors()
	known := slices.IndexFunc(selectors, func(spec client.SelectorSpec) bool { return spec.Name == name })
	if known < 0 {
		return
	}
	with := &s.Items[len(s.Items)-1]
	if bound, faults := client.Bind(selectors[known].Options, *with); len(faults) == 0 {
		*with = bound
		b.findFiles(ctx, selectors[known].Options, with)
	}
}

func (pl *planner) timeout(written plugin.Setting) time.Duration {
	if !written.IsSet() {
		return 0
	}
	e, complete := pl.expand(written)
	if !complete || e.blanked {
		return 0
	}
	d, err := time.ParseDuration(e.text)
	if err != nil || d <= 0 {
		pl.addAll(written.Place.Fault(flow.CodeBadOption,
			`"timeout" must be a length of time such as 30s, 10m or 1h30m, not %s`, phrase.Quote(e.text)))
	}
	return d
}
