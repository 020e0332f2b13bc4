package fileio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
)

// Guard checks the files of a plan before anything runs.
type Guard struct {
	// Protected are inputs that no stage names, such as the pipeline itself.
	Protected []string
	// Stdin and Stdout are nil where "-" means nothing. Stdin is protected too, if it is a file.
	Stdin  io.Reader
	Stdout io.Writer
	// Root, unless empty, is the folder that every path must lead into.
	Root string
}

// Check returns two lists. The faults are those of the pipeline itself. The access faults concern the files
// as they are now, such as a missing input, and may be gone by the time the pipeline runs.
func (g Guard) Check(files []planning.File) (faults, accessFaults []flow.Fault) {
	var allowed []planning.File
	for _, file := range files {
		if err := g.permit(file); err != nil {
			faults = append(faults, file.Place.Fault(accessCode(file), "%s %v", quote(file.Name), err))
			continue
		}
		allowed = append(allowed, file)
		verb, probe := "read", readable
		if file.Output {
			verb, probe = "write", writable
		}
		if err := cmp.Or(file.NoParts, probe(file.Path)); err != nil {
			accessFaults = append(accessFaults, file.Place.Fault(accessCode(file), "cannot %s %s: %v",
				verb, quote(file.Path), err))
		}
	}
	return append(faults, g.clashes(allowed)...), accessFaults
}

// quote is like [phrase.Quote] but never cuts the text short, since the end of a path says most.
func quote(path string) string { return `"` + phrase.Printable(path) + `"` }

// accessCode returns the code for a file that cannot be used as the pipeline asks.
func accessCode(file planning.File) flow.Code {
	if file.Output {
		return flow.CodeUnwritable
	}
	return flow.CodeUnreadable
}

func (g Guard) permit(file planning.File) error {
	path := file.Path
	switch {
	case file.Output && IsStandardOutput(path) && g.Stdout == nil:
		return errors.New("is standard output, which this run does not offer to stages")
	case !file.Output && isStandardInput(path) && g.Stdin == nil:
		return errors.New("is standard input, which this run does not offer to stages")
	case g.Root == "":
		return nil
	}
	root, rootErr := Resolve(g.Root)
	resolved, err := Resolve(path)
	if rootErr != nil || err != nil || isDescriptor(path) || !Within(root, resolved) {
		return fmt.Errorf("is outside %s, the only folder that may be used", quote(g.Root))
	}
	return nil
}

func (g Guard) clashes(files []planning.File) (faults []flow.Fault) {
	type claim = Claim[planning.File]
	var ledger Ledger[planning.File]
	for _, path := range g.Protected {
		if IsRegular(path) {
			ledger.Add(path, claim{Owner: planning.File{Path: path}})
		}
	}
	readsStdin := map[string]bool{}
	for _, file := range files {
		switch {
		case file.Output:
		case !isStandardInput(file.Path):
			ledger.Add(file.Path, claim{Owner: file})
		case readsStdin[file.Step]:
			faults = append(faults, file.Place.Fault(flow.CodeBadPipeline,
				"standard input holds one file, and is named for two"))
		default:
			readsStdin[file.Step] = true
			ledger.enter(regularInfo(g.Stdin), claim{Owner: file})
		}
	}
	for _, file := range files {
		if !file.Output {
			continue
		}
		switch earlier, clash := ledger.Add(file.Path, claim{file, true}); {
		case clash && earlier.Output:
			faults = append(faults, file.Place.Fault(flow.CodeUnwritable, "%s would be written twice: "+
				"the stage %s writes that file too", quote(file.Path), phrase.Quote(earlier.Owner.Step)))
		case clash:
			faults = append(faults, file.Place.Fault(flow.CodeUnwritable,
				"the output %s would overwrite the input %s; choose another name",
				quote(file.Path), quote(earlier.Owner.Path)))
		}
	}
	return faults
}

func regularInfo(r io.Reader) fs.FileInfo {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info
		}
	}
	return nil
}

var errFolder = errors.New("it is a folder, not a file")

func readable(path string) error {
	if isStream(path) {
		return nil
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("no such file" + phrase.DidYouMean(filepath.Base(path), slices.Values(siblings(path))))
	case err != nil:
		return cause(err)
	case info.IsDir():
		return errFolder
	}
	return tryOpen(path, os.O_RDONLY)
}

// siblings lists some of the other names in the folder of path.
func siblings(path string) []string {
	const most = 2000
	folder, err := os.Open(filepath.Dir(path))
	if err != nil {
		return nil
	}
	names, _ := folder.Readdirnames(most)
	_ = folder.Close() // it was only read
	slices.Sort(names)
	return slices.DeleteFunc(names, func(name string) bool { return name == filepath.Base(path) })
}

func writable(path string) error {
	if isStream(path) {
		return nil
	}
	if os.IsPathSeparator(path[len(path)-1]) {
		return errFolder
	}
	path, err := Resolve(path)
	if err != nil {
		return cause(err)
	}
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return errFolder
	case err == nil:
		if err := tryOpen(path, os.O_WRONLY); err != nil {
			return err
		}
	case !errors.Is(err, fs.ErrNotExist):
		return cause(err)
	}
	folder, _ := splitExisting(filepath.Dir(path))
	if err = mayCreateIn(folder); err != nil && info != nil {
		return fmt.Errorf("it is replaced by a new file, which its folder refuses: %w", err)
	}
	return err
}

func tryOpen(path string, mode int) error {
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		return cause(err)
	}
	return file.Close()
}
