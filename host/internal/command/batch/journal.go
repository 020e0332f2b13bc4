package batch

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

const (
	journalFormat  = "penstock-journal"
	journalVersion = 1
)

var journalHeader = fmt.Sprintf(`{"format":%q,"version":%d}`+"\n", journalFormat, journalVersion)

// record is one finished row. Its JSON is a stored format, described in docs/batches.md.
type record struct {
	// Row counts from 1. It only serves to tell a changed row from a new one.
	Row int    `json:"row"`
	Key string `json:"key"`
	Result
	// Outputs has the digest of each of the row's outputs, or "" for one that it did not write.
	// That of a shared stage is the digest of whatever file is there, whichever row wrote it.
	Outputs []string `json:"outputs,omitempty"`
	// FailOnWarning says that the row finished although any warning would have ended it. A record that merely
	// lists no warnings proves less, since those of a shared stage go to one row alone.
	FailOnWarning bool `json:"fail_on_warning,omitempty"`
	// HasChanges says that the row's [Changes] were worked out, even if all of them are empty.
	HasChanges bool `json:"changes,omitempty"`
}

// journal is a file of records that is only ever added to.
type journal struct {
	// byKey and rows hold what the file had when it was opened.
	byKey map[string]record
	rows  map[int]bool

	mutex sync.Mutex
	file  *os.File
}

// openJournal reads a journal, or starts one. It changes no file that is not a journal.
func openJournal(path string) (*journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() || os.IsPathSeparator(path[len(path)-1]) {
		return nil, Refusef(flow.CodeBadBatch, path, "a journal must be a plain file")
	}
	_ = os.MkdirAll(filepath.Dir(path), 0o777) // opening says what is wrong
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, Refusef(flow.CodeUnreadable, path, "cannot open the journal: %v", reason(err))
	}
	j := &journal{byKey: map[string]record{}, rows: map[int]bool{}, file: file}
	if err := j.read(); err != nil {
		closeRead(file)
		return nil, err
	}
	return j, nil
}

func (j *journal) read() error {
	lines := bufio.NewReader(j.file)
	first, err := lines.ReadSlice('\n')
	if errors.Is(err, io.EOF) && strings.HasPrefix(journalHeader, string(first)) {
		return j.write([]byte(journalHeader[len(first):]))
	}
	if err := checkHeader(j.file.Name(), first); err != nil {
		return err
	}
	for last := first; ; {
		line, err := lines.ReadBytes('\n')
		if len(line) > 0 {
			last = line
		}
		// A record that was torn or damaged does not parse, and its row is run again.
		if r := (record{}); json.Unmarshal(line, &r) == nil && r.Key != "" && r.Status != "" {
			j.byKey[r.Key], j.rows[r.Row] = r, true
		}
		switch {
		case err == nil:
		case !errors.Is(err, io.EOF):
			return fmt.Errorf("cannot read the journal: %w", err)
		case bytes.HasSuffix(last, []byte("\n")):
			return nil
		default:
			return j.write([]byte("\n"))
		}
	}
}

func checkHeader(path string, line []byte) error {
	var header struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	switch {
	case json.Unmarshal(line, &header) != nil || header.Format != journalFormat || header.Version < 1:
		return Refusef(flow.CodeBadBatch, path, "this is not the journal of a batch; give --resume another name")
	case header.Version > journalVersion:
		return Refusef(flow.CodeNewerVersion, path, "this journal has version %d, which needs a newer Penstock; "+
			"this one reads version %d", header.Version, journalVersion)
	}
	return nil
}

func (j *journal) add(r record) error {
	line, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return j.write(append(line, '\n'))
}

func (j *journal) write(data []byte) error {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if _, err := j.file.Write(data); err != nil {
		return fmt.Errorf(`cannot add to the journal "%s": %w; it keeps the rows that it has`,
			j.file.Name(), reason(err))
	}
	return nil
}

func (j *journal) close() error { return j.file.Close() }
