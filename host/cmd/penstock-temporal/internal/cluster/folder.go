package cluster

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path"
	"strconv"

	"github.com/penstock-flow/penstock/host/internal/command/batch"
)

const (
	folderPrefix = ".penstock-batch-"
	// The submitter writes requestFile. The check writes inputsFile, which so shows that the batch has passed it.
	requestFile = "request.json"
	inputsFile  = "inputs.json"

	requestVersion = 1
)

// request says what a batch is.
type request struct {
	Version int          `json:"version"`
	Source  batch.Source `json:"source"`
	Digest  string       `json:"digest"`
}

// stamp tells that a file has changed, without reading it.
type stamp struct {
	Size     int64 `json:"size"`
	Modified int64 `json:"modified"`
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().Unix()}
}

// folder is where a batch's submitter and workers meet, on the storage that they share. No link leads out of it.
type folder struct{ *os.Root }

func partDir(row int) string { return strconv.Itoa(row / partRows) }

func rowFile(row int) string { return partDir(row) + "/" + strconv.Itoa(row) + ".json" }

func (f folder) has(name string) bool {
	_, err := f.Stat(name)
	return err == nil
}

func (f folder) read(name string, into any) error {
	text, err := f.ReadFile(name)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}

// write makes a file appear whole or not at all. It cannot use package atomicfile, which is not confined to a root.
func (f folder) write(name string, value any) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if err := f.Mkdir(path.Dir(name), 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	draft := "draft-" + rand.Text()
	if err = f.WriteFile(draft, text, 0o666); err == nil {
		err = f.Rename(draft, name)
	}
	if err != nil {
		_ = f.Remove(draft) // at worst it goes with the folder
	}
	return err
}

// count returns how many results the part that holds a row has.
func (f folder) count(row int) int {
	dir, err := f.Open(partDir(row))
	if err != nil {
		return 0
	}
	names, _ := dir.Readdirnames(-1) // it is only for the progress bar
	_ = dir.Close()
	return len(names)
}

func (f folder) close() { _ = f.Close() } // it holds nothing unwritten
