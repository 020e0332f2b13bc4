package files_test

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
)

func TestAnOptionOverridesTheFilesRemainders(t *testing.T) {
	const graph = `digraph { supply="at-most"; demand="at-most"; a [supply=2]; b [supply=-1]; a -> b [cost=1] }`
	for given, want := range map[files.Balance]bool{"": true, files.AtMost: true, files.Exact: false} {
		in, err := files.ReadFrom(strings.NewReader(graph), files.ReadOptions{Supply: given})
		if err != nil || in.Network.SupplyAtMost != want || !in.Network.DemandAtMost {
			t.Errorf("with %q: got %+v, %v", given, in, err)
		}
	}
}

func TestAMissingFileIsKnownAsSuch(t *testing.T) {
	_, err := files.Read(filepath.Join(t.TempDir(), "none.csv"), files.ReadOptions{})
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
