package flow

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Option is a choice of the user's that a message names, most often as the way to mend a fault.
// The command shows it as a flag, a pipeline as YAML, and a Go caller as Go.
type Option struct {
	// Stage is the stage that has the option, such as "read". It is empty for an option of the whole run.
	Stage string
	// Name is the option's name in a pipeline, such as "columns".
	Name string
	// Key is the entry of an option that is a map, such as "capacity".
	Key string
	// Value is the value to give. It may be empty: then the message names the
	// option alone, or, with a Key, asks for an empty entry.
	Value string
	// Go is how a Go caller makes the choice: `ReadOptions.Columns["capacity"] = "lanes"`.
	Go string
}

// String returns the option as a Go caller writes it.
func (o Option) String() string { return o.Go }

// YAML returns the option as it stands under a stage's "with": `columns: {capacity: lanes}`.
func (o Option) YAML() string {
	switch {
	case o.Key != "":
		return o.Name + ": {" + o.Key + ": " + yamlScalar(o.Value) + "}"
	case o.Value != "":
		return o.Name + ": " + yamlScalar(o.Value)
	}
	return o.Name
}

// yamlScalar quotes any text but a plain word or number.
func yamlScalar(text string) string {
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_.", r)
	}
	if text == "" || text == "-" || strings.EqualFold(text, "null") || strings.ContainsFunc(text, needsQuotes) {
		return strconv.Quote(text)
	}
	return text
}

// Advice is a text whose options are kept as data, so that whoever shows it can
// spell them as the reader would type them. A nil Advice is the empty text.
type Advice struct {
	// Texts has one entry more than Options: option i stands between texts i and i+1.
	Texts   []string
	Options []Option
}

// Advise formats as [fmt.Sprintf] does, but keeps each argument that is an [Option]
// as data, and with them those of an argument that is an [*Advice].
// Beside such arguments, the format must not use argument indexes or "*".
func Advise(format string, args ...any) *Advice {
	if !slices.ContainsFunc(args, holdsOptions) {
		return &Advice{Texts: []string{fmt.Sprintf(format, args...)}}
	}
	a, rest := &Advice{Texts: []string{""}}, format
	for _, arg := range args {
		var literal, verb string
		literal, verb, rest = cutVerb(rest)
		a.addText(literal)
		switch arg := arg.(type) {
		case Option:
			a.addOption(arg)
		case *Advice:
			a.addAdvice(arg)
		default:
			a.addText(fmt.Sprintf(verb, arg))
		}
	}
	literal, _, _ := cutVerb(rest)
	a.addText(literal)
	return a
}

func holdsOptions(arg any) bool {
	switch arg := arg.(type) {
	case Option:
		return true
	case *Advice:
		return arg != nil && len(arg.Options) > 0
	}
	return false
}

// cutVerb splits a format at its first verb, and turns each "%%" before that into "%".
func cutVerb(format string) (literal, verb, rest string) {
	for {
		before, after, found := strings.Cut(format, "%")
		literal += before
		if !found {
			return literal, "", ""
		}
		if !strings.HasPrefix(after, "%") {
			end := strings.IndexFunc(after, unicode.IsLetter) + 1
			return literal, "%" + after[:end], after[end:]
		}
		literal, format = literal+"%", after[1:]
	}
}

func (a *Advice) addText(text string) { a.Texts[len(a.Texts)-1] += text }

func (a *Advice) addOption(o Option) {
	a.Texts, a.Options = append(a.Texts, ""), append(a.Options, o)
}

func (a *Advice) addAdvice(other *Advice) {
	if other == nil {
		return
	}
	for i, text := range other.Texts {
		a.addText(text)
		if i < len(other.Options) {
			a.addOption(other.Options[i])
		}
	}
}

// Spell returns the text with each option as spell words it.
func (a *Advice) Spell(spell func(Option) string) string {
	if a == nil {
		return ""
	}
	var text strings.Builder
	for i, piece := range a.Texts {
		text.WriteString(piece)
		if i < len(a.Options) {
			text.WriteString(spell(a.Options[i]))
		}
	}
	return text.String()
}

// String returns the text for a Go caller.
func (a *Advice) String() string { return a.Spell(Option.String) }
