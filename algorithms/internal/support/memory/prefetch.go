package memory

import "unsafe"

// Prefetch asks the processor to bring a slice into its cache, and does not wait for that. A cache
// miss takes as long as scanning a hundred arcs, so an engine does this as soon as it knows what comes next.
func Prefetch[T any](s []T) {
	prefetch(unsafe.Pointer(unsafe.SliceData(s)), uintptr(len(s))*unsafe.Sizeof(*new(T)))
}
