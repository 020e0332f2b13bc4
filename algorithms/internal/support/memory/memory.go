// Package memory allocates the engines' large arrays.
package memory

import "unsafe"

const hugePage = 2 << 20

// Make is like make, for elements without pointers. It puts a large array on huge pages
// of its own, which saves nearly all its page faults and most TLB misses.
//
// The array is carved out of bytes, in which the garbage collector would not see a pointer.
// No type constraint can rule pointers out of a struct, so this package's test checks every use.
func Make[T any](length int) []T {
	size := length * int(unsafe.Sizeof(*new(T)))
	if size < hugePage*3/4 {
		return make([]T, length)
	}
	// A small overhang, such as a sentinel, is not worth another huge page.
	covered := (size + hugePage*7/8) / hugePage * hugePage
	block := make([]byte, max(size, covered)+hugePage)
	block = block[bytesToHugePage(&block[0]):]
	adviseHugePages(block[:covered])
	return unsafe.Slice((*T)(unsafe.Pointer(&block[0])), length)
}

// bytesToHugePage returns the distance from an address up to the next start of a huge page.
func bytesToHugePage(address *byte) uintptr { return -uintptr(unsafe.Pointer(address)) % hugePage }

// Release gives the pages of an array from [Make] back to the system at once, where the garbage collector
// might not come before the next peak. What the array held is lost.
func Release[T any](array []T) {
	size := cap(array) * int(unsafe.Sizeof(*new(T)))
	if size >= hugePage {
		block := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), size)
		block = block[bytesToHugePage(&block[0]):]
		releasePages(block[:len(block)/hugePage*hugePage])
	}
}
