// Package batch runs a pipeline once for each row of a table of parameters. It
// holds all that a batch on one machine and a batch on a cluster have in common.
package batch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/host/internal/runtime/supervise"
	"github.com/penstock-flow/penstock/pipelines"
)

// Source names a batch in a way that does not depend on who reads it.
type Source struct {
	// Dir is the user's working directory. Values of Set are relative to it, and so are the paths in messages.
	Dir string `json:"dir"`
	// Pipeline and Table are absolute paths, or [planning.Stream].
	Pipeline string            `json:"pipeline"`
	Table    string            `json:"table"`
	Set      map[string]string `json:"set"`
	// The fields below are left out where they are zero, so that a batch without them keeps its digest.
	Form          TableForm `json:"form,omitzero"`
	FailOnWarning bool      `json:"fail_on_warning,omitzero"`
	// Changes asks for each row's [Changes].
	Changes bool `json:"changes,omitzero"`
}

// NewSource takes the paths and settings of a command line.
func NewSource(pipeline, table string, settings cli.Settings) (Source, error) {
	set, err := settings.Arguments()
	if err != nil {
		return Source{}, err
	}
	dir, err := fileio.Resolve(".")
	if err != nil {
		return Source{}, err
	}
	s := Source{Dir: dir, Set: map[string]string{}}
	s.Pipeline, s.Table = s.Path(pipeline), s.Path(table)
	for name, argument := range set {
		s.Set[name] = argument.Value
	}
	return s, nil
}

// Path makes a path of the user's absolute.
func (s Source) Path(path string) string {
	if path == planning.Stream || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(s.Dir, path)
}

// folderOf returns what the paths in a file are relative to. A stream has no folder of its own.
func (s Source) folderOf(path string) string {
	if fileio.NeedsSpool(path) {
		return s.Dir
	}
	return filepath.Dir(path)
}

// Batch is a pipeline with its table. It is safe for concurrent use.
type Batch struct {
	Source
	pipeline *pipelines.Pipeline
	// pipelineSum is the digest of the pipeline's text.
	pipelineSum string
	table       *files.Table
	tableDir    string
	// params has the parameter that each column of the table gives, or "" for a column of remarks.
	params []string
	// warnings are the table's own.
	warnings []flow.Fault
	// inDir finds Dir at the start of a path in a message.
	inDir *regexp.Regexp
}

// Load reads a batch's pipeline and table, and checks that the columns are parameters.
func Load(ctx context.Context, source Source, stdin io.Reader) (*Batch, error) {
	b := &Batch{Source: source, tableDir: source.folderOf(source.Table)}
	dir := regexp.QuoteMeta(phrase.Printable(source.Dir) + string(filepath.Separator))
	var err error
	if b.inDir, err = regexp.Compile(`(^|[\s"(])` + dir); err != nil {
		return nil, err
	}
	if source.Pipeline == planning.Stream && source.Table == planning.Stream {
		return nil, Refusef(flow.CodeBadBatch, "", "standard input can hold the pipeline or the table, but not both")
	}
	if err = b.readPipeline(stdin); err == nil {
		b.pipeline.FailOnWarning = b.pipeline.FailOnWarning || source.FailOnWarning
		err = b.readTable(ctx, stdin)
	}
	if err == nil {
		err = b.bindColumns()
	}
	if err == nil && b.pipeline.FailOnWarning {
		err = runner.RefuseWarnings(b.warnings, cli.SpellRunOption)
	}
	return b, b.shortenAll(err)
}

func (b *Batch) readPipeline(r io.Reader) (err error) {
	name := filepath.Join(b.Dir, "standard input")
	if b.Pipeline != planning.Stream {
		file, err := os.Open(b.Pipeline)
		if err != nil {
			return Refusef(flow.CodeUnreadable, b.Pipeline, "cannot read the pipeline: %v", reason(err))
		}
		defer closeRead(file)
		name, r = filepath.Join(b.folderOf(b.Pipeline), filepath.Base(b.Pipeline)), file
	}
	sum := sha256.New()
	b.pipeline, err = pipelines.Parse(name, io.TeeReader(r, sum))
	b.pipelineSum = hex.EncodeToString(sum.Sum(nil))
	return err
}

// inPrivateFolder lends a folder like a run's, which a later run clears if this one is killed.
func inPrivateFolder(use func(folder string) error) error {
	owner := supervise.New(supervise.Config{})
	defer func() { _ = owner.Close() }()
	folder, err := owner.Folder()
	if err != nil {
		return err
	}
	return use(folder)
}

// tookStdin reports whether standard input held the pipeline or the table, and so has nothing for a stage.
func (b *Batch) tookStdin() bool {
	return b.Pipeline == planning.Stream || b.Table == planning.Stream
}

// Columns returns the names of the parameters that the table gives.
func (b *Batch) Columns() []string {
	return slices.DeleteFunc(slices.Clone(b.params), func(name string) bool { return name == "" })
}

// Len returns the number of rows.
func (b *Batch) Len() int { return len(b.table.Rows) }

// Digest changes with the source, the text of the pipeline and the cells of the table.
func (b *Batch) Digest() string {
	sum := sha256.New()
	// Encoding texts into a hash cannot fail.
	_ = json.NewEncoder(sum).Encode([]any{b.Source, b.pipelineSum, b.table.Header, b.table.Rows})
	return hex.EncodeToString(sum.Sum(nil))
}

// noRow stands for the pipeline without the values of any row.
const noRow = -1

func (b *Batch) arguments(row int) map[string]planning.Argument {
	arguments := make(map[string]planning.Argument, len(b.Set)+len(b.params))
	for name, value := range b.Set {
		arguments[name] = planning.Argument{Value: value, Dir: b.Dir}
	}
	if row != noRow {
		for c, name := range b.params {
			if name != "" {
				arguments[name] = planning.Argument{Value: b.table.Rows[row][c], Dir: b.tableDir}
			}
		}
	}
	return arguments
}

func (b *Batch) place(row int) flow.Place {
	place := flow.Place{File: b.table.File}
	if row < len(b.table.Lines) {
		place.Line = b.table.Lines[row]
	}
	return place
}

// closeRead closes a file whose writes, if any, are not needed afterwards.
func closeRead(file *os.File) { _ = file.Close() }
