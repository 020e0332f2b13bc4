//go:build !unix

package fileio

import (
	"io/fs"
	"os"
)

const temporaryVariable = "TMP"

// mayCreateIn cannot tell here without trying, so the delivery reports it.
func mayCreateIn(string) error { return nil }

func takeOwner(*os.File, fs.FileInfo) {}
