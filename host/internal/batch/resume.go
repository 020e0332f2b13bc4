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

	"github.com/penstock-flow/penstock/host/internal/fileio"
	"github.com/penstock-flow/penstock/host/internal/runner"
)

// resumer runs the rows that a journal cannot answer for.
type resumer struct {
	*Session
	journal *journal
	report  *Report
	changed sync.Once
	// inputs maps a path to the function that gives its digest. That is taken once, before any stage
	// reads the file, so a change during the batch makes the next one run those rows again.
	inputs sync.Map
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
	outputs := outputsOf(job)
	old, known := r.journal.byKey[key]
	if known && intact(outputs, old.Outputs) {
		return old.Result, true, nil
	}
	if known || r.journal.rows[row+1] {
		r.changed.Do(func() {
			r.report.console.Printf("warning: the pipeline, the parameters or the files of row %d have changed since the journal was written; every row that a change touches is run again", row+1)
		})
	}
	result, written := r.run(ctx, job)
	if result.Status == StatusError {
		return result, false, nil
	}
	done := record{Row: row + 1, Key: key, Result: result, Outputs: make([]string, len(outputs))}
	for i, path := range outputs {
		if slices.Contains(written, path) && fileio.IsRegular(path) {
			if done.Outputs[i], err = digestFile(path); err != nil {
				return r.failure(err), false, nil
			}
		}
	}
	return result, false, r.journal.add(done)
}

// key is the digest of all that a row's result depends on. It is part of the journal's format.
// It holds no path, so a batch can move to another folder.
func (r *resumer) key(row int, job *runner.Job) (string, error) {
	parts := []string{r.pipelineSum}
	arguments := r.arguments(row)
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		parts = append(parts, name+"="+arguments[name].Value)
	}
	for _, path := range inputsOf(job) {
		digest, _ := r.inputs.LoadOrStore(path, sync.OnceValues(func() (string, error) { return digestFile(path) }))
		sum, err := digest.(func() (string, error))()
		if err != nil {
			return "", err
		}
		parts = append(parts, sum)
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

func outputsOf(job *runner.Job) (paths []string) {
	for _, file := range job.Files() {
		if file.Output {
			paths = append(paths, file.Path)
		}
	}
	return paths
}

// intact reports whether the files that a row wrote are as it left them.
func intact(paths, digests []string) bool {
	return slices.EqualFunc(paths, digests, func(path, want string) bool {
		if want == "" || !fileio.IsRegular(path) {
			return want == ""
		}
		got, err := digestFile(path)
		return err == nil && got == want
	})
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
