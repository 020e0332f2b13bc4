package wire

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Small arrays travel inside the message, since a file costs more than a tiny
// stage does. The second limit bounds what the host holds for one result.
const (
	maxInlineBlob  = 16 << 10
	maxInlineTotal = 256 << 10
)

// Writer encodes one message. It puts large arrays in a single file, which it
// creates only if there are any. [Writer.Close] tells the first failure.
type Writer struct {
	folder, name string
	inputs       *Reader
	file         *os.File
	size         int64
	inline       int
	err          error
	// outlines is set for a writer that stores no arrays.
	outlines bool
}

// NewWriter returns a writer to the named file. Arrays that inputs has mapped
// are referred to and not written again; inputs may be nil.
func NewWriter(folder, name string, inputs *Reader) *Writer {
	if inputs == nil {
		inputs = &Reader{}
	}
	return &Writer{folder: folder, name: name, inputs: inputs}
}

// NewOutliner returns a writer that leaves every array empty. Its messages cost
// next to nothing, and serve only to show which fields a value would set.
func NewOutliner() *Writer { return &Writer{outlines: true} }

// Size returns the number of bytes in the file.
func (w *Writer) Size() int64 { return w.size }

// Close completes the file.
func (w *Writer) Close() error {
	if w.file != nil {
		w.err, w.file = errors.Join(w.err, w.file.Close()), nil
	}
	if w.err != nil {
		return fmt.Errorf("cannot store a value: %w", w.err)
	}
	return nil
}

// Blob encodes an array. An empty one is nil.
func Blob[T item](w *Writer, items []T) *protocol.Blob {
	data := bytesOf(items)
	if len(data) == 0 {
		return nil
	}
	if w.outlines {
		return &protocol.Blob{}
	}
	if blob := w.inputs.locate(data); blob != nil {
		return blob
	}
	if len(data) <= maxInlineBlob && w.inline+len(data) <= maxInlineTotal {
		w.inline += len(data)
		// Copied, as data may be part of a file that is unmapped before the message is sent.
		return &protocol.Blob{Inline: slices.Clone(data)}
	}
	return w.append(data)
}

func (w *Writer) append(data []byte) *protocol.Blob {
	if w.file == nil && w.err == nil {
		w.file, w.err = os.OpenFile(filepath.Join(w.folder, w.name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	}
	if w.err != nil {
		return nil
	}
	offset := alignUp(w.size)
	_, w.err = w.file.WriteAt(data, offset)
	w.size = offset + int64(len(data))
	return &protocol.Blob{File: w.name, Offset: uint64(offset), Size: uint64(len(data))}
}

// alignUp rounds a size up to a multiple of the alignment.
func alignUp(size int64) int64 { return (size + alignment - 1) / alignment * alignment }
