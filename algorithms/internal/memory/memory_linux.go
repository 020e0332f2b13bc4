package memory

import (
	"syscall"
	"unsafe"
)

func adviseHugePages(block []byte) {
	toPageStart := -uintptr(unsafe.Pointer(&block[0])) & uintptr(syscall.Getpagesize()-1)
	_ = syscall.Madvise(block[toPageStart:], syscall.MADV_HUGEPAGE) // only a hint
}
