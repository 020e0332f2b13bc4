package memory

import "syscall"

func adviseHugePages(block []byte) {
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only a hint
}

func releasePages(block []byte) {
	_ = syscall.Madvise(block, syscall.MADV_DONTNEED) // if it fails, the collector still frees them
}
