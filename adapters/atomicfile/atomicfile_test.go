package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func replace(path string, source io.Reader) error {
	return Replace(path, func(w io.Writer) error {
		_, err := io.Copy(w, source)
		return err
	})
}

// contents lists all that is under dir, with the text of each file.
func contents(t *testing.T, dir string) string {
	var list []string
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(filepath.Join(dir, name)) // a folder has none
		list = append(list, name+"="+string(text))
		return err
	}))
	return strings.Join(list[1:], " ")
}

func TestAFileIsReplacedWholeOrNothingChanges(t *testing.T) {
	dir, full := t.TempDir(), errors.New("the disk is full")
	must(t, os.WriteFile(filepath.Join(dir, "a"), []byte("old"), 0o666))
	paths := []string{filepath.Join(dir, "a"), filepath.Join(dir, "b"), filepath.Join(dir, "c", "d", "e")}
	for _, path := range paths {
		err := replace(path, io.MultiReader(strings.NewReader("half"), iotest.ErrReader(full)))
		if got := contents(t, dir); !errors.Is(err, full) || got != "a=old" {
			t.Fatalf("%s gave %v and left %s", path, err, got)
		}
	}
	for _, path := range paths {
		must(t, replace(path, strings.NewReader("new")))
	}
	if got := contents(t, dir); got != "a=new b=new c= c/d= c/d/e=new" {
		t.Errorf("the folder holds %s", got)
	}
}

func TestADraftThatCannotBeMovedIsRemoved(t *testing.T) {
	dir := t.TempDir()
	must(t, os.MkdirAll(filepath.Join(dir, "a", "b"), 0o777))
	err := replace(filepath.Join(dir, "a"), strings.NewReader("new"))
	if err == nil || contents(t, dir) != "a= a/b=" {
		t.Errorf("replacing a folder gave %v and left %s", err, contents(t, dir))
	}
}
