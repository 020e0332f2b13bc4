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
		err = b.readTable(ctx, stdin)
	}
	if err == nil {
		err = b.checkColumns()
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

func (b *Batch) readTable(ctx context.Context, stdin io.Reader) (err error) {
	if b.Table != planning.Stream {
		b.table, err = files.ReadTable(b.Table, files.TableOptions{})
		return err
	}
	return inPrivateFolder(func(folder string) error {
		spool := filepath.Join(folder, "table")
		if err = fileio.Spool(ctx, b.Table, stdin, spool); err == nil {
			b.table, err = files.ReadTable(spool, files.TableOptions{Name: "standard input"})
		}
		return err
	})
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

func (b *Batch) checkColumns() error {
	var faults []flow.Fault
	var params []string
	for _, param := range b.pipeline.Params {
		params = append(params, param.Key)
	}
	seen := map[string]bool{}
	for _, name := range b.Columns() {
		var wrong string
		switch _, set := b.Set[name]; {
		case seen[name]:
			wrong = "stands twice"
		case set:
			wrong = "is also given by --set; drop one of the two"
		case !slices.Contains(params, name):
			wrong = `is not among the pipeline's "params"` + phrase.DidYouMean(name, slices.Values(params))
		}
		seen[name] = true
		if wrong != "" && len(faults) < maxFaults {
			place := flow.Place{File: b.table.File, Line: b.table.HeaderLine}
			faults = append(faults, place.Fault(flow.CodeBadBatch, "the column %s %s", phrase.Quote(name), wrong))
		}
	}
	if faults != nil {
		return &flow.InputError{Faults: faults}
	}
	return nil
}

// tookStdin reports whether standard input held the pipeline or the table, and so has nothing for a stage.
func (b *Batch) tookStdin() bool {
	return b.Pipeline == planning.Stream || b.Table == planning.Stream
}

// Columns returns the names of the parameters that the table gives.
func (b *Batch) Columns() []string { return b.table.Header }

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
	arguments := make(map[string]planning.Argument, len(b.Set)+len(b.Columns()))
	for name, value := range b.Set {
		arguments[name] = planning.Argument{Value: value, Dir: b.Dir}
	}
	if row != noRow {
		for c, name := range b.Columns() {
			arguments[name] = planning.Argument{Value: b.table.Rows[row][c], Dir: b.tableDir}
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
