package earlystart

import (
	"syscall"
	"unsafe"
)

// heapProbe shows where the heap lies. It is a variable of the package so that it cannot be put on the stack.
var heapProbe *[16 << 10]byte

// prefaultHeap has the kernel back the heap's first stretch with huge pages. Half
// of a start's page faults fall there, and they are dear in a virtual machine.
func prefaultHeap() {
	const (
		hugePage = 2 << 20
		collapse = 25 // MADV_COLLAPSE, since Linux 6.1
	)
	heapProbe = new([16 << 10]byte)
	start := roundDown(uintptr(unsafe.Pointer(heapProbe)), hugePage)
	// These are only hints, and fail harmlessly where the range is not mapped.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, 2*hugePage, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, hugePage, collapse)
}

func roundDown(address, multiple uintptr) uintptr { return address - address%multiple }
