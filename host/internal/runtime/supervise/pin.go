package supervise

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Pipelines rely on these lists: a change to them would move their pins.
var interpreters = []string{
	"python", "pypy", "py", "node", "deno", "bun", "ruby", "perl", "php", "lua", "julia",
	"rscript", "sh", "bash", "pwsh", "java", "dotnet",
}

var scriptExtensions = []string{
	".py", ".pyz", ".js", ".mjs", ".cjs", ".ts", ".rb", ".pl", ".php", ".lua",
	".jl", ".r", ".sh", ".ps1", ".jar", ".dll",
}

func isScript(word string) bool {
	return !strings.HasPrefix(word, "-") && slices.Contains(scriptExtensions, strings.ToLower(filepath.Ext(word)))
}

// isInterpreter ignores a version after the name, as in python3.11.
func isInterpreter(program string) bool {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe")
	return slices.Contains(interpreters, strings.TrimRight(name, "0123456789."))
}

// pinned returns the file that a checksum applies to: an interpreter's first script, or else the program. Only the
// command's words decide, so that adding or removing a file cannot move the checksum to another.
func (d Declaration) pinned(program string, args []string) (path, role string) {
	at := slices.IndexFunc(args, isScript)
	switch {
	case at < 0 || !isInterpreter(program):
		return program, "program"
	case filepath.IsAbs(args[at]) || d.Dir == "":
		return args[at], "script"
	}
	// Joining would clean the path, and so misread ".." after a link.
	return d.Dir + string(filepath.Separator) + args[at], "script"
}

func (d Declaration) checkPin(program string, args []string) error {
	path, role := d.pinned(program, args)
	got, err := checksum(path)
	switch {
	case err != nil:
		return fmt.Errorf("was not started: cannot take the sha256 of its %s: %w", role, err)
	case !strings.EqualFold(got, d.SHA256):
		return fmt.Errorf("was not started: the sha256 of its %s %s is %s, not the declared %s",
			role, path, got, d.SHA256)
	}
	return nil
}

func checksum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	return hex.EncodeToString(hash.Sum(nil)), err
}
