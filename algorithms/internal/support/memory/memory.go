// Package memory allocates the engines' large arrays.
package memory

import "unsafe"

const hugePage = 2 << 20

// Make is make for elements without pointers. It puts a large array on huge pages
// of its own, which saves nearly all its page faults and most TLB misses.
func Make[T any](length int) []T {
	size := length * int(unsafe.Sizeof(*new(T)))
	if size < hugePage*3/4 {
		return make([]T, length)
	}
	// A small overhang, such as a sentinel, is not worth another huge page.
	covered := (size + hugePage*7/8) &^ (hugePage - 1)
	block := make([]byte, max(size, covered)+hugePage)
	block = block[-uintptr(unsafe.Pointer(&block[0]))&(hugePage-1):]
	adviseHugePages(block[:covered])
	return unsafe.Slice((*T)(unsafe.Pointer(&block[0])), length)
}
