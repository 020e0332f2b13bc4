package stream

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/penstock-flow/penstock/adapters/atomicfile"
	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// CutCompression splits "a.csv.gz" into "a.csv" and ".gz".
func CutCompression(path string) (rest, extension string) {
	switch extension = strings.ToLower(filepath.Ext(path)); extension {
	case ".gz", ".zst", ".zstd":
		return path[:len(path)-len(extension)], extension
	}
	return path, ""
}

// Buffered runs write on a buffer before w. The buffer keeps its first error, so write need not check each call.
func Buffered(w io.Writer, write func(*bufio.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// Create gives path what write produces, compressed if the extension of name asks
// for it. A regular file is replaced in one step once all is written.
func Create(path, name string, write func(io.Writer) error) error {
	_, extension := CutCompression(name)
	err := deliver(path, func(w io.Writer) error { return compress(w, extension, write) })
	if refusal, ok := errors.AsType[unwritable](err); ok {
		return fault.Error(flow.CodeUnwritable, name, 0, "cannot be written: %s", string(refusal))
	}
	if refused, ok := errors.AsType[*flow.InputError](err); ok {
		for i := range refused.Faults {
			place := &refused.Faults[i].Place
			place.File = cmp.Or(place.File, name) // the formats do not know where they write
		}
		return err
	}
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: cannot be written: %w", phrase.Printable(name), cause(err))
}

func deliver(path string, write func(io.Writer) error) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(path, write)
	case err != nil:
		return refusal(err)
	case info.IsDir():
		return unwritable("it is a folder")
	}
	// Opening shows whether the file may be written, which a rename would not ask.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return refusal(err)
	}
	if !info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/dev/std") {
		return closeAfter(file, write(file))
	}
	if err := file.Close(); err != nil {
		return err
	}
	return replace(path, write)
}

// unwritable is a fault of the path that the user gave, unlike a full disk.
type unwritable string

func (u unwritable) Error() string { return string(u) }

func refusal(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return unwritable("its folder does not exist")
	}
	return unwritable(cause(err).Error())
}

func closeAfter(file *os.File, err error) error {
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}

// replace writes a regular file, in a folder that must exist. If the file cannot even be started, the path is at fault.
func replace(path string, write func(io.Writer) error) error {
	folder, _ := filepath.Split(path)
	if _, err := os.Stat(cmp.Or(folder, ".")); err != nil {
		return refusal(err)
	}
	started := false
	err := atomicfile.Replace(path, func(w io.Writer) error {
		started = true
		return write(w)
	})
	if err != nil && !started {
		return refusal(err)
	}
	return err
}

func compress(w io.Writer, extension string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch extension {
	case "":
		return write(w)
	case ".gz":
		packer = gzip.NewWriter(w)
	default:
		if packer, err = zstd.NewWriter(w, zstd.WithEncoderConcurrency(1)); err != nil {
			return err
		}
	}
	if err := write(packer); err != nil {
		return err
	}
	return packer.Close()
}
