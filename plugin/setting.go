package plugin

import (
	"strconv"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Setting is what the user wrote for an option, or for all the options of a
// stage: a tree of texts. A stage gets it with defaults filled in and checked
// against the declared types, so its accessors need no errors; on an absent
// setting they return zero.
type Setting struct {
	Form Form
	// Key names an entry of a mapping.
	Key string
	// Text is the text of a scalar.
	Text string
	// Items are those of a sequence, or the entries of a mapping, in the user's order.
	Items []Setting
	// Path is set by the host on a path option. See [File].
	Path string
	// Place is where the user wrote it.
	Place flow.Place
}

// Form is the shape of a [Setting].
type Form int

// The forms, named as in YAML.
const (
	Absent Form = iota
	Scalar
	Sequence
	Mapping
)

// Get returns the entry of a mapping. One that is absent has the mapping's place.
func (s Setting) Get(key string) Setting {
	for _, entry := range s.Items {
		if entry.Key == key {
			return entry
		}
	}
	return Setting{Key: key, Place: s.Place}
}

// IsSet reports whether the user or a default gave a value.
func (s Setting) IsSet() bool { return s.Form != Absent }

// Bool returns the value of a [Bool].
func (s Setting) Bool() bool { return strings.EqualFold(s.Text, "true") }

// Int returns the value of an [Integer].
func (s Setting) Int() int64 {
	v, _ := strconv.ParseInt(s.Text, 10, 64)
	return v
}

// Number returns the value of a [Number].
func (s Setting) Number() exact.Number {
	x, _ := exact.Parse(s.Text)
	return x
}

// Duration returns the value of a [Duration].
func (s Setting) Duration() time.Duration {
	d, _ := time.ParseDuration(s.Text)
	return d
}

// Texts returns the texts of a [List] of scalars.
func (s Setting) Texts() []string {
	var texts []string
	for _, item := range s.Items {
		texts = append(texts, item.Text)
	}
	return texts
}

// File is the file that an [InputPath] or an [OutputPath] names.
type File struct {
	// Name is as the user wrote it. Use it in messages, and to tell the format.
	// For "-" it is "standard input" or "standard output".
	Name string
	// Path is the file to open or create. It may be a stand-in with another name:
	// the host copies standard input to one, and delivers an output once the stage
	// has succeeded. An output that the stage does not create is left unwritten.
	Path string
	// Standard is set for "-".
	Standard bool
}

// NotWritten returns the warning for an output that is left out, for a reason such as "the problem is infeasible".
func (f File) NotWritten(why string) flow.Fault {
	message := f.Name + " is not written: " + why + ", so there are no flows to list"
	if !f.Standard {
		message += "; any file of that name is from an earlier run"
	}
	return flow.Place{}.Fault(flow.CodeNotWritten, "%s", message)
}

// Input returns the file of an [InputPath].
func (s Setting) Input() File { return s.file("standard input") }

// Inputs returns the files of [InputParts], in the order of their names.
func (s Setting) Inputs() []File {
	if len(s.Items) == 0 {
		return []File{s.Input()}
	}
	files := make([]File, len(s.Items))
	for i, item := range s.Items {
		files[i] = item.Input()
	}
	return files
}

// Parameters returns the value of each ${name} in a [Formula].
func (s Setting) Parameters() map[string]string {
	values := map[string]string{}
	for _, item := range s.Items {
		values[item.Key] = item.Text
	}
	return values
}

// Output returns the file of an [OutputPath].
func (s Setting) Output() File { return s.file("standard output") }

func (s Setting) file(standardName string) File {
	f := File{Name: s.Text, Path: s.Path, Standard: s.Text == "-"}
	if f.Standard {
		f.Name = standardName
	} else if f.Path == "" {
		f.Path = s.Text
	}
	return f
}

// Errorf returns a [*flow.InputError] that points at the setting, with [flow.CodeBadOption].
func (s Setting) Errorf(format string, args ...any) error {
	return s.Place.Fault(flow.CodeBadOption, format, args...).Err()
}
