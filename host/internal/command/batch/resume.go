package batch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

// resumer takes a row's result from the journal where that is still valid, and otherwise runs the row.
type resumer struct {
	*Session
	journal *journal
	report  *Report
	// changed and repeated each tell the user once why rows are run again.
	changed, repeated sync.Once
	// inputs has the digests of the inputs. Each is taken before any stage reads the file, so a
	// change during the batch makes the next batch run those rows again.
	inputs digests
	// sharedOutputs has the files of the stages that depend on no column, as this run left them.
	sharedOutputs digests
	// sharedValid is set once those files are known to be right: a row has run, or they match a record.
	sharedValid atomic.Bool
	// rewritingShared is held by the one row that runs only in order to write those files again.
	rewritingShared sync.Mutex
}

// digests computes the digest of each file once.
type digests struct{ byPath sync.Map }

func (d *digests) of(path string) (string, error) {
	digest, _ := d.byPath.LoadOrStore(path, sync.OnceValues(func() (string, error) { return digestFile(path) }))
	return digest.(func() (string, error))()
}

func (r *resumer) row(ctx context.Context, row int) (result Result, reused bool, err error) {
	job, err := r.prepare(ctx, row, false)
	if err != nil {
		return r.failure(err), false, nil
	}
	key, err := r.key(row, job)
	if err != nil {
		return r.failure(err), false, nil
	}
	outputs := r.outputsOf(job)
	old, known := r.journal.byKey[key]
	lacked := r.optionLackedBy(old)
	if known && lacked == "" && slices.EqualFunc(outputs, old.Outputs, ownIntact) {
		if !r.sharedValid.Load() {
			r.rewritingShared.Lock()
			defer r.rewritingShared.Unlock()
		}
		if r.sharedValid.Load() || slices.EqualFunc(outputs, old.Outputs, sharedIntact) {
			r.sharedValid.Store(true)
			return old.Result, true, nil
		}
	}
	if known && lacked != "" {
		r.repeated.Do(func() {
			r.report.console.Printf("the rows that were finished without %s are run again", lacked)
		})
	} else if known || r.journal.rows[row+1] {
		r.changed.Do(func() {
			r.report.console.Printf("warning: the pipeline, the parameters or the files of row %d have changed "+
				"since the journal was written; every row that a change touches is run again", row+1)
		})
	}
	result, written := r.run(ctx, job)
	if result.Status == StatusError {
		return result, false, nil
	}
	r.sharedValid.Store(true)
	done := record{
		Row: row + 1, Key: key, Result: result, Outputs: make([]string, len(outputs)),
		FailOnWarning: r.pipeline.FailOnWarning, HasChanges: r.Changes,
	}
	for i, o := range outputs {
		switch {
		case !fileio.IsRegular(o.path):
		case o.shared: // every record has it, since the row that delivered it may fail or be dropped
			done.Outputs[i], err = r.sharedOutputs.of(o.path)
		case slices.Contains(written, o.path):
			done.Outputs[i], err = digestFile(o.path)
		}
		if err != nil {
			return r.failure(err), false, nil
		}
	}
	return result, false, r.journal.add(done)
}

// optionLackedBy names an option of this batch without which a record was made, so that it says too little.
func (r *resumer) optionLackedBy(old record) string {
	switch {
	case r.pipeline.FailOnWarning && !old.FailOnWarning:
		return cli.SpellRunOption(runner.FailOnWarning)
	case r.Changes && !old.HasChanges:
		return "--" + changesFlag
	}
	return ""
}

// key is the digest of all that a row's result depends on. It is part of the journal's format.
// It holds no path but those of parts, as the pipeline has them, so a batch can move to another folder.
func (r *resumer) key(row int, job *runner.Job) (string, error) {
	parts := []string{r.pipelineSum}
	arguments := r.arguments(row)
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		parts = append(parts, name+"="+arguments[name].Value)
	}
	for _, path := range inputsOf(job) {
		sum, err := r.inputs.of(path)
		if err != nil {
			return "", err
		}
		parts = append(parts, sum)
	}
	for _, file := range job.Files() {
		if file.Part != "" { // the name of a part can fill a column
			parts = append(parts, filepath.ToSlash(file.Part))
		}
	}
	var text []byte
	for _, part := range parts {
		text = fmt.Appendf(text, "%d:%s,", len(part), part)
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:]), nil
}

// inputsOf lists the files that the stages read, and then the programs and scripts of the plugins.
func inputsOf(job *runner.Job) (paths []string) {
	for _, file := range job.Files() {
		if !file.Output {
			paths = append(paths, file.Path)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(job.Plugins)) {
		p := job.Plugins[name]
		if name != "" && len(p.Command) == 0 {
			p.Command = []string{"penstock-plugin-" + name}
		}
		for i, word := range p.Command {
			if i == 0 && filepath.Base(word) == word {
				word, _ = exec.LookPath(word)
			}
			if !filepath.IsAbs(word) {
				word = filepath.Join(p.Dir, word)
			}
			paths = append(paths, word)
		}
	}
	return slices.DeleteFunc(paths, func(path string) bool { return !fileio.IsRegular(path) })
}

// output is a file of a row. It is shared if its stage depends on no column.
type output struct {
	path   string
	shared bool
}

func (r *resumer) outputsOf(job *runner.Job) (outputs []output) {
	for _, step := range job.Steps {
		for _, file := range step.Files {
			if file.Output {
				outputs = append(outputs, output{file.Path, r.shared.Covers(step)})
			}
		}
	}
	return outputs
}

// ownIntact is false for a file that only this row wrote, and that has changed since.
func ownIntact(o output, digest string) bool {
	return o.shared || digest == "" || holds(o.path, digest)
}

// sharedIntact is false for a shared file that is not as it was when the row finished.
func sharedIntact(o output, digest string) bool { return !o.shared || holds(o.path, digest) }

// holds reports whether the file at path has the digest, which is "" for no file.
func holds(path, digest string) bool {
	if !fileio.IsRegular(path) {
		return digest == ""
	}
	got, err := digestFile(path)
	return err == nil && got == digest
}

func digestFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer closeRead(file)
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return hex.EncodeToString(sum.Sum(nil)), err
}
