//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

func takeOwner(*os.File, fs.FileInfo) {}
