package supervise

import (
	"io"
	"os"
	"path/filepath"
)

const lockName = "lock"

// claimFolder holds a file open in the folder, which Windows then lets nobody remove.
func claimFolder(path string) (io.Closer, error) { return os.Create(filepath.Join(path, lockName)) }

func removeIfAbandoned(path string) {
	if os.Remove(filepath.Join(path, lockName)) == nil {
		_ = os.RemoveAll(path)
	}
}
