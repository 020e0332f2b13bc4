// Package wire turns the model into protocol messages and column files, and back.
// Arrays are stored as they lie in memory, which is little-endian on every
// system that Penstock is built for.
package wire

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unsafe"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// FilePrefix starts the name of every file of columns.
const FilePrefix = "value-"

// alignment suits the widest item of any array.
const alignment = 8

// mappingGranularity is a multiple of what any system requires of the offset at which a mapping starts.
const mappingGranularity = 64 << 10

// Reader decodes messages whose files lie in one folder. It trusts neither the messages nor the files.
// After a fault it returns empty columns, and [Reader.Err] tells the first one.
type Reader struct {
	folder   string
	copies   bool // read files into the heap instead of mapping them
	loaded   map[extent][]byte
	mappings []mapping
	err      error
}

// extent is where a blob lies.
type extent struct {
	file         string
	offset, size uint64
}

// mapping is a blob that is mapped, and not copied.
type mapping struct {
	extent
	data    []byte
	release func()
}

// maxMappings keeps a table of very many columns within the system's limit, and [Reader.locate] quick.
const maxMappings = 1024

// NewReader returns a reader whose columns are mapped files, good until [Reader.Close].
func NewReader(folder string) *Reader { return &Reader{folder: folder} }

// NewCopyingReader returns a reader whose columns outlive it and their files.
func NewCopyingReader(folder string) *Reader { return &Reader{folder: folder, copies: true} }

// Err returns the first fault in what was decoded.
func (r *Reader) Err() error { return r.err }

// Size returns the number of bytes taken from files.
func (r *Reader) Size() (size int64) {
	for _, data := range r.loaded {
		size += int64(len(data))
	}
	return size
}

// Close unmaps the files.
func (r *Reader) Close() {
	for _, m := range r.mappings {
		m.release()
	}
	r.loaded, r.mappings = nil, nil
}

func (r *Reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// bytes returns a blob's aligned content. With populate, its pages are read
// ahead, which is several times faster than one fault for each.
func (r *Reader) bytes(b *protocol.Blob, populate bool) []byte {
	switch {
	case r.err != nil:
		return nil
	case b.GetFile() == "":
		return aligned(b.GetInline())
	case b.Size == 0:
		return nil
	}
	where := extent{b.File, b.Offset, b.Size}
	if data, ok := r.loaded[where]; ok {
		return data
	}
	data, err := r.load(b, populate)
	if err != nil {
		r.fail(fmt.Errorf("value file %s: %w", phrase.Quote(b.File), err))
		return nil
	}
	if r.loaded == nil {
		r.loaded = map[extent][]byte{}
	}
	r.loaded[where] = data
	return data
}

func (r *Reader) load(b *protocol.Blob, populate bool) ([]byte, error) {
	f, size, err := Open(r.folder, b.File)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	if err := Fits(b, size); err != nil {
		return nil, err
	}
	if r.copies || len(r.mappings) == maxMappings {
		data := allocate(int(b.Size))
		_, err := f.ReadAt(data, int64(b.Offset))
		return data, err
	}
	skip := b.Offset % mappingGranularity
	data, release, err := mapFile(f, int64(b.Offset-skip), int(skip+b.Size), populate)
	if err != nil {
		return nil, err
	}
	data = data[skip:len(data):len(data)]
	r.mappings = append(r.mappings, mapping{extent{b.File, b.Offset, b.Size}, data, release})
	return data, nil
}

// Fits refuses a blob that a file of the given size cannot hold.
func Fits(b *protocol.Blob, size int64) error {
	if b.Offset > uint64(size) || b.Size > uint64(size)-b.Offset {
		return fmt.Errorf("it has %d bytes, too few for a column of %d bytes at offset %d", size, b.Size, b.Offset)
	}
	if b.Offset%alignment != 0 {
		return fmt.Errorf("the offset %d is not a multiple of %d", b.Offset, alignment)
	}
	return nil
}

// locate returns the blob in which data lies, if that is a read-only file.
func (r *Reader) locate(data []byte) *protocol.Blob {
	for _, v := range r.mappings {
		if at, inside := offsetIn(v.data, data); inside && at%alignment == 0 {
			return &protocol.Blob{File: v.file, Offset: v.offset + uint64(at), Size: uint64(len(data))}
		}
	}
	return nil
}

// Open opens a file of columns and returns its size. It refuses any name that
// leads out of the folder, and anything but a regular file.
func Open(folder, name string) (*os.File, int64, error) {
	if !strings.HasPrefix(name, FilePrefix) || strings.Trim(name[len(FilePrefix):], "0123456789") != "" {
		return nil, 0, errors.New("it is not a file of the run's folder")
	}
	path := filepath.Join(folder, name)
	named, err := os.Lstat(path)
	if err != nil {
		return nil, 0, errors.New("it does not exist")
	}
	if !named.Mode().IsRegular() {
		return nil, 0, errors.New("it is not a regular file")
	}
	f, err := os.OpenFile(path, os.O_RDONLY|openFlags, 0)
	if err != nil {
		return nil, 0, err
	}
	opened, err := f.Stat()
	if err != nil || !os.SameFile(named, opened) {
		_ = f.Close()
		return nil, 0, errors.New("it was replaced while being opened")
	}
	return f, opened.Size(), nil
}

// item lists what arrays are made of.
type item interface{ int32 | int64 | bool | byte }

// Array decodes a blob, without copying it. An empty one is nil.
func Array[T int32 | int64](r *Reader, b *protocol.Blob) []T {
	data, width := r.bytes(b, true), int(unsafe.Sizeof(T(0)))
	if len(data)%width != 0 {
		r.fail(fmt.Errorf("an array of %d-byte items has %d bytes", width, len(data)))
		return nil
	}
	return itemsOf[T](data)
}

func (r *Reader) bools(b *protocol.Blob) []bool {
	data := r.bytes(b, true)
	for _, x := range data {
		if x > 1 {
			r.fail(errors.New("an array of flags holds a byte other than 0 and 1"))
			return nil
		}
	}
	return itemsOf[bool](data)
}

func itemsOf[T item](data []byte) []T {
	if len(data) == 0 {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&data[0])), len(data)/int(unsafe.Sizeof(*new(T))))
}

func bytesOf[T item](items []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*int(unsafe.Sizeof(*new(T))))
}

func address(data []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(data))) }

// offsetIn returns where inner starts within outer, if it does.
func offsetIn(outer, inner []byte) (offset uintptr, inside bool) {
	offset = address(inner) - address(outer)
	return offset, address(inner) >= address(outer) && offset < uintptr(len(outer))
}

// allocate returns bytes that are aligned for any item.
func allocate(size int) []byte {
	return bytesOf(make([]int64, alignUp(int64(size))/alignment))[:size:size]
}

func aligned(data []byte) []byte {
	if len(data) == 0 {
		return nil
	}
	if address(data)%alignment == 0 {
		return data[:len(data):len(data)]
	}
	return append(allocate(len(data))[:0], data...)
}
