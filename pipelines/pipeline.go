// Package pipelines reads Penstock's YAML pipelines, checks their form and gives their
// JSON Schema. Package host checks a pipeline against its stages' specs, and runs it.
package pipelines

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

// formatVersion is the newest version of the pipeline format.
const formatVersion = 1

// Pipeline is a pipeline as it was written, with its aliases resolved and each ${…}
// still in place. A setting that was left out, or has the wrong form, is absent.
type Pipeline struct {
	// File names the pipeline in messages, and Dir is what its paths are relative to.
	File, Dir string
	// Params has the default of each parameter, under its name. One that is absent must be set.
	Params  []plugin.Setting
	Plugins []Plugin
	Stages  []Stage
	// FailOnWarning makes any warning end the run as bad input, before the next output is written.
	FailOnWarning bool
	// Faults are those of its form. The host lists them with the rest, and runs nothing.
	Faults []flow.Fault
}

// Plugin is an entry of "plugins".
type Plugin struct {
	Name  string
	Place flow.Place
	// Command is a sequence of scalars, and Env a mapping of them.
	Command, Env, SHA256 plugin.Setting
	// Faulty says that one of [Pipeline.Faults] lies in this entry.
	Faulty bool
}

// Stage is an entry of "stages".
type Stage struct {
	Place            flow.Place
	ID, Use, Timeout plugin.Setting
	// From is a sequence of scalars, and With a mapping.
	From, With plugin.Setting
}

// Load reads a pipeline file, whose paths are relative to its folder. See [Parse] for its errors.
func Load(path string) (*Pipeline, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	p, err := Parse(path, file)
	if info, statErr := file.Stat(); err == nil && statErr == nil && !info.Mode().IsRegular() {
		p.Dir = "." // a pipe has no folder
	}
	return p, err
}

// Parse reads a pipeline as if r were the file at path, which need not exist.
//
// It fails, with a [*flow.InputError], only on text that it cannot examine: broken
// YAML, a file past the limits, or a newer version. Any other fault is left in
// [Pipeline.Faults], so that the user gets all in one list.
func Parse(path string, r io.Reader) (*Pipeline, error) {
	text, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, unreadable(path, err)
	}
	p := parser{Pipeline: &Pipeline{File: path, Dir: filepath.Dir(path)}, reported: map[flow.Fault]bool{}}
	if root := p.readTree(text); root == nil || !p.parse(root) {
		return nil, p.refusal()
	}
	return p.Pipeline, nil
}

func unreadable(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	fault := flow.Place{File: path}.Fault(flow.CodeUnreadable, "cannot read the pipeline: %v", err)
	return &flow.InputError{Faults: []flow.Fault{fault}, Cause: err}
}
