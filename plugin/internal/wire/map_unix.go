//go:build unix

package wire

import (
	"os"
	"syscall"
)

// openFlags keep a link or a pipe, swapped in at the last moment, from being followed or waited for.
const openFlags = syscall.O_NOFOLLOW | syscall.O_NONBLOCK

func mapFile(f *os.File, offset int64, size int, populate bool) (data []byte, release func(), err error) {
	flags := syscall.MAP_SHARED
	if populate {
		flags |= populateFlag
	}
	data, err = syscall.Mmap(int(f.Fd()), offset, size, syscall.PROT_READ, flags)
	return data, func() { _ = syscall.Munmap(data) }, err
}
