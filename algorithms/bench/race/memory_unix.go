//go:build unix

package main

import (
	"os"
	"syscall"
)

// peakMemory is that of the largest among a process and the children it waited for.
func peakMemory(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss)
}
