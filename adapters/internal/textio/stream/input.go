// Package stream turns files into plain bytes and back: it undoes compression
// and text encodings on the way in, and writes files whole or not at all.
package stream

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Input is the content of a file, uncompressed. Its errors are input errors that name the file.
type Input struct {
	Name string
	// Size is about the length of the content, for making room, or 0 if there is no telling.
	Size int64

	ahead    []byte // peeked and not yet read
	rest     io.Reader
	err      error
	stored   *counter
	unpacked int64
	closers  []func()
	repair   *repairer
}

// Open opens a file. The name, unless it is empty, stands for the path in messages.
func Open(path, name string) (*Input, error) {
	name = cmp.Or(name, path)
	file, err := os.Open(path)
	if err != nil {
		return nil, &flow.InputError{
			Faults: []flow.Fault{fault.New(flow.CodeUnreadable, name, 0, "cannot be read: %v", cause(err))}, Cause: err,
		}
	}
	closeFile := func() { _ = file.Close() } // it was only read
	if info, err := file.Stat(); err == nil && info.IsDir() {
		closeFile()
		return nil, fault.Error(flow.CodeUnreadable, name, 0, "is a folder, not a file")
	}
	in, err := From(file, name)
	if err != nil {
		closeFile()
		return nil, err
	}
	in.closers = append(in.closers, closeFile)
	return in, nil
}

// generousRatio is more than text of ids and numbers usually shrinks by.
const generousRatio = 6

// From reads r, which it leaves open.
func From(r io.Reader, name string) (*Input, error) {
	in := &Input{Name: name, Size: sizeOf(r), stored: &counter{Reader: r}}
	in.rest = in.stored
	switch magic := in.Peek(4); {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		unzipped, err := gzip.NewReader(in.detach())
		if err != nil {
			return nil, in.describe(err)
		}
		in.rest, in.Size = &limiter{Reader: unzipped, in: in}, generousRatio*in.Size
	case isZstd(magic):
		decoder, err := zstd.NewReader(in.detach(), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(128<<20))
		if err != nil {
			return nil, in.describe(err)
		}
		in.rest, in.Size = &limiter{Reader: decoder, in: in}, generousRatio*in.Size
		in.closers = append(in.closers, decoder.Close)
	}
	return in, nil
}

func isZstd(magic []byte) bool {
	isSkippableFrame := len(magic) == 4 && magic[0]&0xf0 == 0x50 && string(magic[1:]) == "\x2a\x4d\x18"
	return isSkippableFrame || string(magic) == "\x28\xb5\x2f\xfd"
}

func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case *os.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// detach hands the unread content to a filter, which then takes its place.
func (in *Input) detach() io.Reader {
	below := &Input{Name: in.Name, ahead: in.ahead, rest: in.rest, err: in.err}
	in.ahead, in.err = nil, nil
	return below
}

// Close releases the file.
func (in *Input) Close() {
	for _, release := range in.closers {
		release()
	}
}

// Peek returns the next count bytes, or as many as there are, without consuming them.
func (in *Input) Peek(count int) []byte {
	if len(in.ahead) < count && in.err == nil {
		in.ahead, in.err = Fill(in.rest, in.ahead, count)
	}
	return in.ahead[:min(count, len(in.ahead))]
}

// Err returns the error that cut a [Input.Peek] short, unless it was the end of the file.
func (in *Input) Err() error {
	if in.err == nil || errors.Is(in.err, io.EOF) {
		return nil
	}
	return in.describe(in.err)
}

// Skip consumes bytes that were peeked.
func (in *Input) Skip(count int) { in.ahead = in.ahead[count:] }

func (in *Input) Read(p []byte) (n int, err error) {
	if len(in.ahead) > 0 {
		n = copy(p, in.ahead)
		in.Skip(n)
		return n, nil
	}
	if in.err == nil {
		n, in.err = in.rest.Read(p)
	}
	if errors.Is(in.err, io.EOF) {
		return n, io.EOF
	}
	return n, in.Err()
}

// PeekAll returns the whole content without consuming it.
func (in *Input) PeekAll() []byte {
	for count := int(min(in.Size, 1<<28)) + 1; in.err == nil; count = 2*len(in.ahead) + 4096 {
		in.Peek(count)
	}
	return in.ahead
}

// All returns the whole content.
func (in *Input) All() ([]byte, error) {
	data := in.PeekAll()
	in.ahead = nil
	if err := in.Err(); err != nil {
		return nil, err
	}
	return data, nil
}

// Fill extends data from r to the given length, or returns the error that stopped it short.
func Fill(r io.Reader, data []byte, length int) (_ []byte, err error) {
	if cap(data) < length {
		data = append(make([]byte, 0, length), data...)
	}
	for len(data) < length && err == nil {
		var n int
		n, err = r.Read(data[len(data):length])
		data = data[:len(data)+n]
	}
	return data, err
}

func (in *Input) describe(err error) error {
	var described *flow.InputError
	switch {
	case errors.As(err, &described):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fault.Error(flow.CodeMalformed, in.Name, 0, "is cut short")
	}
	return fault.Error(flow.CodeUnreadable, in.Name, 0, "cannot be read: %v", cause(err))
}

// cause strips the operation and path, which messages give in their own way.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		return linkError.Err
	}
	return err
}
