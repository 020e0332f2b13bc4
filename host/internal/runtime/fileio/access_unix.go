//go:build unix

package fileio

import "golang.org/x/sys/unix"

const temporaryVariable = "TMPDIR"

func mayCreateIn(folder string) error { return unix.Access(folder, unix.W_OK|unix.X_OK) }
