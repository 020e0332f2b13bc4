//go:build unix

package supervise

import (
	"errors"
	"io"
	"os"
	"syscall"
)

var errTaken = errors.New("the folder belongs to another run")

// claimFolder locks a folder for as long as this process lives. On a file system without
// locks it succeeds too, and no other run will then remove the folder.
func claimFolder(path string) (io.Closer, error) {
	dir, _, err := lockFolder(path)
	return dir, err
}

func removeIfAbandoned(path string) {
	dir, locked, err := lockFolder(path)
	if err != nil {
		return
	}
	if info, err := dir.Stat(); locked && err == nil && info.Sys().(*syscall.Stat_t).Uid == uint32(os.Geteuid()) {
		_ = os.RemoveAll(path)
	}
	_ = dir.Close()
}

func lockFolder(path string) (dir *os.File, locked bool, err error) {
	if dir, err = os.OpenFile(path, os.O_RDONLY|syscall.O_DIRECTORY|syscall.O_NOFOLLOW, 0); err != nil {
		return nil, false, err
	}
	lockErr := syscall.Flock(int(dir.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if _, err := os.Lstat(path); err != nil || errors.Is(lockErr, syscall.EWOULDBLOCK) {
		_ = dir.Close()
		return nil, false, errTaken
	}
	return dir, lockErr == nil, nil
}
