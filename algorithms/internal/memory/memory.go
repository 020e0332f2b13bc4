// Package memory allocates the engines' large arrays.
package memory

import "unsafe"

const hugePage = 2 << 20

// Make is make for elements without pointers. It asks for huge pages where
// the array is large, which saves most page faults and TLB misses.
func Make[T any](length int) []T {
	array := make([]T, length)
	if size := length * int(unsafe.Sizeof(*new(T))); size >= hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&array[0])), size))
	}
	return array
}
