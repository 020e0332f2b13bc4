package batch

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/spf13/cobra"
)

// TableForm settles a table that could be read in two ways. Its fields are options of the stage read.
type TableForm struct {
	Format    string `json:"format,omitzero"`
	Delimiter string `json:"delimiter,omitzero"`
	Decimal   string `json:"decimal,omitzero"`
	Encoding  string `json:"encoding,omitzero"`
	Sheet     string `json:"sheet,omitzero"`
}

// formFlagPrefix stands before the name of such an option in its flag.
const formFlagPrefix = "each-"

type formOption struct {
	name, usage string
	value       *string
}

func (f *TableForm) options() []formOption {
	return []formOption{
		{"format", "the table's `FORMAT`, where its content and extension do not tell", &f.Format},
		{"delimiter", "the `MARK` between the table's cells: one character, tab or space", &f.Delimiter},
		{"decimal", "the decimal `MARK` of the table's numbers: point or comma", &f.Decimal},
		{"encoding", "the table's `ENCODING`, such as windows-1250", &f.Encoding},
		{"sheet", "the `SHEET` of a workbook that holds the table", &f.Sheet},
	}
}

// AddFlags gives a command --each-decimal and its like.
func (f *TableForm) AddFlags(cmd *cobra.Command) {
	for _, o := range f.options() {
		cmd.Flags().StringVar(o.value, formFlagPrefix+o.name, "", "with --each, "+o.usage)
	}
	cli.Complete(cmd, formFlagPrefix+"decimal", func([]string, string) []string { return []string{"point", "comma"} })
}

// reword spells the options that faults of the table name as flags.
func (f *TableForm) reword(faults []flow.Fault) {
	spell := func(option flow.Option) string {
		if slices.ContainsFunc(f.options(), func(o formOption) bool { return o.name == option.Name }) {
			return cli.Flag(formFlagPrefix+option.Name, option)
		}
		return option.Go
	}
	for i := range faults {
		faults[i] = faults[i].Reword(spell)
	}
}

// readTable copies a stream to a file first, since the search for the header may read it more than once.
func (b *Batch) readTable(ctx context.Context, stdin io.Reader) error {
	if !fileio.NeedsSpool(b.Table) {
		return b.readTableFile(b.Table, b.Table)
	}
	name := b.Table
	if name == planning.Stream {
		name = "standard input"
	}
	return inPrivateFolder(func(folder string) error {
		spool := filepath.Join(folder, "table")
		if err := fileio.Spool(ctx, b.Table, stdin, spool); err != nil {
			return err
		}
		return b.readTableFile(spool, name)
	})
}

func (b *Batch) readTableFile(path, name string) (err error) {
	f := b.Form
	options := files.TableOptions{
		Name: name, Format: files.Format(f.Format),
		Dialect: files.Dialect{Delimiter: f.Delimiter, Decimal: f.Decimal, Encoding: f.Encoding, Sheet: f.Sheet},
	}
	isParameter := func(header string) bool { return len(b.parametersNamed(header)) > 0 }
	b.table, b.warnings, err = files.ReadParameters(path, isParameter, options)
	f.reword(b.warnings)
	if refusal, ok := errors.AsType[*flow.InputError](err); ok {
		f.reword(refusal.Faults)
	}
	return err
}
