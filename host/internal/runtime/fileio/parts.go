package fileio

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
)

// The limits on what a pattern or a folder stands for. That on the depth also ends a loop of links.
const mostParts, deepestPart = 100_000, 16

// FindParts lists the files that a pattern or a folder stands for, in the order of their names. Like the name,
// they are relative to dir, which is empty or ends in a separator. It lists none for the name of one file.
func (g Guard) FindParts(dir, name string) ([]string, error) {
	info, err := os.Stat(dir + name)
	isFolder := err == nil && info.IsDir()
	if !isFolder && (err == nil || !isPattern(name)) {
		return nil, nil
	}
	s := partSearch{guard: g, dir: dir}
	if isFolder {
		err = s.addAll(name, 0)
	} else {
		err = s.match("", strings.Split(filepath.ToSlash(name), "/"))
	}
	switch {
	case err != nil:
		return nil, cause(err)
	case len(s.found) > 0:
		return s.found, nil
	case isFolder:
		return nil, errors.New("the folder holds no files")
	}
	return nil, errors.New("no file matches the pattern")
}

func isPattern(name string) bool { return strings.ContainsAny(name, "*?[") }

type partSearch struct {
	guard Guard
	dir   string
	found []string
}

// match adds what the segments of a pattern match in a folder, which is empty or ends in a separator.
func (s *partSearch) match(folder string, segments []string) error {
	segment, rest := segments[0], segments[1:]
	names := []string{segment}
	if isPattern(segment) {
		listed, err := s.list(folder)
		if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
			return nil
		} else if err != nil {
			return err
		}
		names = nil
		for _, name := range listed {
			if matches, err := filepath.Match(segment, name); err != nil {
				return err
			} else if matches {
				names = append(names, name)
			}
		}
	}
	for _, name := range names {
		var err error
		if len(rest) > 0 {
			err = s.match(folder+name+separator, rest)
		} else if _, missing := os.Lstat(s.dir + folder + name); missing == nil {
			err = s.addAll(folder+name, 0)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addAll adds a file, or all that a folder holds.
func (s *partSearch) addAll(name string, depth int) error {
	if info, err := os.Stat(s.dir + name); err != nil || !info.IsDir() {
		s.found = append(s.found, name)
		if len(s.found) > mostParts {
			return fmt.Errorf("it stands for over %d files", mostParts)
		}
		return nil
	}
	if depth == deepestPart {
		return fmt.Errorf("its folders are over %d deep", deepestPart)
	}
	folder := strings.TrimRight(filepath.FromSlash(name), separator) + separator
	names, err := s.list(folder)
	for i := 0; i < len(names) && err == nil; i++ {
		err = s.addAll(folder+names[i], depth+1)
	}
	return err
}

// list leaves out what is no data: hidden files, the markers of Spark such as _SUCCESS, and the locks of Excel.
// It does not look into a folder outside the root, as the names there are not the pipeline's to know.
func (s *partSearch) list(folder string) (names []string, err error) {
	path := s.dir + folder + "."
	if err := s.guard.permit(planning.File{Path: path}); err != nil {
		return nil, fmt.Errorf("a folder of it %w", err)
	}
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		name := entry.Name()
		if name[0] != '.' && !strings.HasPrefix(name, "~$") && (name[0] != '_' || strings.Contains(name, "=")) {
			names = append(names, name)
		}
	}
	return names, err
}
