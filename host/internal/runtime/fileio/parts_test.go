package fileio

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAPatternShowsNothingOutsideTheRoot(t *testing.T) {
	top := t.TempDir()
	root, private := filepath.Join(top, "root"), filepath.Join(top, "private")
	err := errors.Join(os.Mkdir(root, 0o700), os.Mkdir(private, 0o700),
		os.WriteFile(filepath.Join(private, "salaries.csv"), nil, 0o600))
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(os.Symlink(private, filepath.Join(root, "link")),
		os.Symlink(top, filepath.Join(private, "up"))); err != nil {
		t.Skip(err)
	}
	for _, name := range []string{"../private/*.csv", "../private", "../*/salaries.csv", "link", "*/*.csv", "."} {
		parts, err := Guard{Root: root}.FindParts(root+separator, name)
		if err == nil || !strings.Contains(err.Error(), "is outside") || strings.Contains(err.Error(), "salaries") {
			t.Errorf("%s: got %q, %v", name, parts, err)
		}
	}
	if _, err := (Guard{}).FindParts("", private); err == nil || !strings.Contains(err.Error(), "deep") {
		t.Errorf("a loop of links gave %v", err)
	}
}
