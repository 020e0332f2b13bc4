package wire

import (
	"os"
	"syscall"
	"unsafe"
)

const openFlags = 0

func mapFile(f *os.File, offset int64, size int, _ bool) (data []byte, release func(), err error) {
	mapping, err := syscall.CreateFileMapping(syscall.Handle(f.Fd()), nil, syscall.PAGE_READONLY, 0, 0, nil)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = syscall.CloseHandle(mapping) }()
	high, low := splitWords(offset)
	start, err := syscall.MapViewOfFile(mapping, syscall.FILE_MAP_READ, high, low, uintptr(size))
	if err != nil {
		return nil, nil, err
	}
	// The view lies outside Go's heap, so its address is safe to hold as a pointer.
	data = unsafe.Slice(*(**byte)(unsafe.Pointer(&start)), size)
	return data, func() { _ = syscall.UnmapViewOfFile(start) }, nil
}

// splitWords returns the upper and the lower 32 bits of an offset.
func splitWords(offset int64) (high, low uint32) { return uint32(offset >> 32), uint32(offset) }
