package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// onRead is an empty source that tells when it is reached.
type onRead func()

func (f onRead) Read([]byte) (int, error) { f(); return 0, io.EOF }

func TestAKillWhileWritingWouldLeaveNothing(t *testing.T) {
	dir := t.TempDir()
	probe := createUnnamed(dir, 0o600)
	if probe == nil {
		t.Skip("this file system has no unnamed files")
	}
	must(t, probe.Close())
	midway := "never looked at"
	source := io.MultiReader(strings.NewReader("half"), onRead(func() { midway = contents(t, dir) }))
	must(t, replace(filepath.Join(dir, "out", "a"), source))
	if midway != "" {
		t.Errorf("midway the folder is %s", midway)
	}
}

func TestAReplacedFileKeepsItsOwnerAndMode(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	must(t, os.WriteFile(path, nil, 0o600))
	must(t, os.Chmod(path, 0o662))
	if err := os.Chown(path, 1234, 5678); err != nil {
		t.Skip("needs the right to give files away:", err)
	}
	must(t, replace(path, strings.NewReader("new")))
	var stat syscall.Stat_t
	must(t, syscall.Stat(path, &stat))
	if stat.Uid != 1234 || stat.Gid != 5678 || stat.Mode&0o777 != 0o662 {
		t.Errorf("the file now has the owner %d:%d and the mode %o", stat.Uid, stat.Gid, stat.Mode)
	}
}

func TestALinkToTheFileStaysALink(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "a"), []byte("old"), 0o666))
	must(t, os.Symlink("a", filepath.Join(dir, "link")))
	t.Chdir(dir)
	must(t, replace("link", strings.NewReader("new")))
	must(t, replace("b/c", strings.NewReader("made")))
	if target, err := os.Readlink("link"); err != nil || contents(t, dir) != "a=new b= b/c=made link=new" {
		t.Errorf("the link leads to %q (%v), and the folder holds %s", target, err, contents(t, dir))
	}
}
