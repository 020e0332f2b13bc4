// Package fileio guards and moves the files of a run: it tells when two paths
// are one file, copies streams to where a plugin can open them, and delivers
// outputs whole or not at all.
package fileio

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
)

const (
	longestPath = 32 << 10
	maxLinks    = 64
	separator   = string(filepath.Separator)
)

// Resolve returns the absolute path, free of links, at which a file is or would be made.
func Resolve(path string) (string, error) {
	if len(path) > longestPath {
		return "", errors.New("the path is too long")
	}
	path, err := Absolute(path)
	if err != nil {
		return "", err
	}
	for range maxLinks {
		existing, missing := splitExisting(path)
		if len(missing) == 0 {
			return existing, nil
		}
		target, err := os.Readlink(filepath.Join(existing, missing[0]))
		switch {
		case err == nil && filepath.IsAbs(target):
			path = strings.Join(append([]string{target}, missing[1:]...), separator)
		case err == nil:
			path = strings.Join(append([]string{existing, target}, missing[1:]...), separator)
		default:
			// Cleaning can drop "missing/.." and so lead back among links.
			cleaned := filepath.Join(append([]string{existing}, missing...)...)
			if cleaned == path {
				return path, nil
			}
			path = cleaned
		}
	}
	return "", errors.New("too many levels of links")
}

// Absolute is [filepath.Abs] without its cleaning, which misreads ".." after a link.
func Absolute(path string) (string, error) {
	if filepath.IsAbs(path) {
		return path, nil
	}
	if separator != "/" || !strings.Contains(path, "..") {
		return filepath.Abs(path)
	}
	dir, err := os.Getwd()
	return dir + separator + path, err
}

// splitExisting resolves the longest start of path that exists, and lists the names after it.
func splitExisting(path string) (existing string, missing []string) {
	volume := filepath.VolumeName(path)
	names := strings.Split(filepath.ToSlash(path[len(volume):]), "/")
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved, nil
	}
	existing = volume + separator
	for i, name := range names {
		next, err := filepath.EvalSymlinks(filepath.Join(existing, name))
		if err != nil {
			return existing, names[i:]
		}
		existing = next
	}
	return existing, nil
}

// Within reports whether a resolved path is root or lies under it.
func Within(root, path string) bool {
	relative, err := filepath.Rel(root, path)
	return err == nil && filepath.IsLocal(relative)
}

// isStandardInput reports whether path is "-" or one of the names that standard input has as a file.
func isStandardInput(path string) bool {
	return path == planning.Stream || path == "/dev/stdin" || path == "/dev/fd/0"
}

// IsStandardOutput reports whether writing to path writes to standard output.
func IsStandardOutput(path string) bool {
	return path == planning.Stream || path == "/dev/stdout" || path == "/dev/fd/1"
}

// isDescriptor reports whether path names something that only this process has open.
func isDescriptor(path string) bool {
	return isStandardInput(path) || IsStandardOutput(path) || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// isStream reports whether path is a pipe, a device or the like, which cannot be replaced as a file can.
func isStream(path string) bool {
	if isDescriptor(path) {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// IsRegular reports whether path leads to a plain file.
func IsRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// cause strips the paths from an error, which may be those of stand-ins.
func cause(err error) error {
	for {
		var pathError *fs.PathError
		var linkError *os.LinkError
		var callError *os.SyscallError
		switch {
		case errors.As(err, &pathError):
			err = pathError.Err
		case errors.As(err, &linkError):
			err = linkError.Err
		case errors.As(err, &callError):
			err = callError.Err
		default:
			return err
		}
	}
}
