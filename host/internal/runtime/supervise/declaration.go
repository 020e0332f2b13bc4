package supervise

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// programPrefix starts the name of a plugin's program on PATH.
const programPrefix = "penstock-plugin-"

// ErrNotFound is the cause of the failure to start a plugin whose program does not exist.
var ErrNotFound = errors.New("not found")

// Declaration says how to start a plugin.
type Declaration struct {
	Name string
	// Command is the program and its arguments, or empty for penstock-plugin-NAME.
	// A program with a folder in its name is relative to Dir; any other is looked for on PATH.
	Command []string
	// Dir is the plugin's working directory; empty for this process's.
	Dir string
	// Env adds to the few variables that every plugin inherits.
	Env map[string]string
	// SHA256, unless empty, is the checksum in hex that the program must have, or its script.
	SHA256 string
}

func (d Declaration) builtin() bool { return d.Name == "" }

func (d Declaration) checkName() error {
	if d.Name == "" || strings.ContainsAny(d.Name, `/\:`) {
		return errors.New("that is not a name for a plugin")
	}
	return nil
}

// command returns the command to start, with none of its streams or environment set.
func (d Declaration) command() (*exec.Cmd, error) {
	args := d.Command
	if len(args) == 0 {
		args = []string{programPrefix + d.Name}
	}
	path, err := d.find(args[0])
	if err == nil && d.SHA256 != "" {
		err = d.checkPin(path, args[1:])
	}
	if err != nil {
		return nil, err
	}
	return &exec.Cmd{Path: path, Args: append([]string{path}, args[1:]...), Dir: d.Dir}, nil
}

func (d Declaration) find(program string) (path string, err error) {
	if filepath.Base(program) == program {
		// LookPath also refuses what only a relative entry of PATH, such as ".", leads to.
		if path, err = exec.LookPath(program); err != nil {
			return "", fmt.Errorf("%w: there is no program %s on PATH; "+
				"a program elsewhere is declared by its path, as in \"command: [./%s]\"",
				ErrNotFound, phrase.Quote(program), phrase.Printable(program))
		}
		return path, nil
	}
	path = program
	if !filepath.IsAbs(path) {
		if path, err = filepath.Abs(filepath.Join(d.Dir, program)); err != nil {
			return "", err
		}
	}
	found, err := exec.LookPath(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%w: there is no program %s", ErrNotFound, path)
	} else if err != nil {
		return "", fmt.Errorf("cannot run %s: %w", path, errors.Unwrap(err))
	}
	return found, nil
}

// inherited lists the variables that plugins get from the host, along with LC_*.
// They let programs and their runtimes find their own files, and hold no secrets.
var inherited = []string{
	"PATH", "HOME", "USER", "LOGNAME", "LANG", "TZ", "XDG_CACHE_HOME", "XDG_CONFIG_HOME",
	"GOMAXPROCS", "GOGC", "GOMEMLIMIT", "GODEBUG", "GORACE", "GOCOVERDIR", "GOROOT",
	"GOPATH", "GOCACHE", "GOMODCACHE", "GOTOOLCHAIN",
	"SYSTEMROOT", "WINDIR", "COMSPEC", "PATHEXT", "USERPROFILE", "APPDATA", "LOCALAPPDATA",
}

// environment returns a plugin's variables. Its temporary files go into the run's folder, so none can be left behind.
func (d Declaration) environment(temporary string) []string {
	env := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		if runtime.GOOS == "windows" {
			name = strings.ToUpper(name)
		}
		return !slices.Contains(inherited, name) && !strings.HasPrefix(name, "LC_")
	})
	env = append(env, "TMPDIR="+temporary, "TMP="+temporary, "TEMP="+temporary)
	for name, value := range d.Env {
		env = append(env, name+"="+value)
	}
	return env
}

// OnPath returns the names of the plugins on PATH, sorted.
func OnPath() (names []string) {
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if !filepath.IsAbs(dir) {
			continue
		}
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if name, ok := strings.CutPrefix(entry.Name(), programPrefix); ok && !entry.IsDir() {
				names = append(names, strings.TrimSuffix(name, ".exe"))
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
