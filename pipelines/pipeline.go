// Package pipelines reads and validates Penstock's YAML pipelines. It starts no
// process: [Pipeline.Plan] checks a pipeline against the specs that its caller
// supplies, and package host runs the result.
package pipelines

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Version is the version of the pipeline format that this package reads.
const Version = 1

// Pipeline is a parsed pipeline file. It is safe for concurrent use.
type Pipeline struct {
	dir     string
	params  []parameter
	plugins []declaration
	stages  []stage
	// faults were found by parsing, and wait to be listed with those of planning.
	faults *faults
}

// parameter is an entry of "params". One without a default must be set.
type parameter struct {
	name     string
	line     int
	fallback *node
}

// declaration is an entry of "plugins".
type declaration struct {
	name                 string
	line                 int
	command, env, sha256 *node
	broken               bool
}

// stage is an entry of "stages". Its use is nil if the entry is too broken to check further.
type stage struct {
	line                         int
	id, use, from, with, timeout *node
}

// Load reads a pipeline file, whose paths are relative to its folder. See [Parse] for its errors.
func Load(path string) (*Pipeline, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	p, err := Read(path, file)
	if info, statErr := file.Stat(); err == nil && statErr == nil && !info.Mode().IsRegular() {
		p.dir = "." // a pipe has no folder
	}
	return p, err
}

// Read is [Parse] for a stream, of which it reads no more than a pipeline may hold.
func Read(path string, r io.Reader) (*Pipeline, error) {
	text, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, unreadable(path, err)
	}
	return Parse(path, text)
}

func unreadable(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return &flow.InputError{Faults: []flow.Fault{{Place: flow.Place{File: path}, Message: "cannot read the pipeline: " + err.Error()}}}
}

// Parse reads a pipeline as if text were the file at path, which need not exist.
//
// It fails, with a [*flow.InputError], only on text that it cannot examine: broken
// YAML, a file past the limits, or a newer version. Every other fault is left
// for [Pipeline.Plan], so that the user gets them in one list.
func Parse(path string, text []byte) (*Pipeline, error) {
	p := &Pipeline{dir: filepath.Dir(path), faults: &faults{file: path}}
	root := readTree(text, p.faults)
	if root == nil || !p.parse(root) {
		return nil, p.faults.err()
	}
	return p, nil
}

// File returns the path that the pipeline was loaded from.
func (p *Pipeline) File() string { return p.faults.file }

// Params returns the names of the pipeline's parameters, in the file's order.
func (p *Pipeline) Params() []string {
	names := make([]string, len(p.params))
	for i, param := range p.params {
		names[i] = param.name
	}
	return names
}
