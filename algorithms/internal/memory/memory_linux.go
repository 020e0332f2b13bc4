package memory

import (
	"os"
	"syscall"
	"unsafe"
)

func adviseHugePages(block []byte) {
	toPageStart := -uintptr(unsafe.Pointer(&block[0])) & uintptr(os.Getpagesize()-1)
	_ = syscall.Madvise(block[toPageStart:], syscall.MADV_HUGEPAGE) // only a hint
}
