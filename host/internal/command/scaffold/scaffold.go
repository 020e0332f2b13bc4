// Package scaffold writes the Go module of a new plugin.
package scaffold

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const module = "github.com/penstock-flow/penstock"

// templates end in .txt, or Go would take them for part of this module. In them,
// NAME stands for the plugin's name.
//
//go:embed template
var templates embed.FS

// Write makes the folder penstock-plugin-NAME in parent, and returns its path.
// If checkout is not empty, the module builds against that copy of Penstock.
func Write(parent, name, checkout string) (string, error) {
	hasOtherCharacters := strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789-_") != ""
	if name == "" || hasOtherCharacters || strings.Trim(name, "-_") != name {
		return "", refusal(flow.CodeBadOption,
			"%s cannot name a plugin: use lower-case letters and digits, with hyphens between them", phrase.Quote(name))
	}
	files, err := moduleFiles(name, checkout)
	if err != nil {
		return "", err
	}
	dir := filepath.Join(parent, "penstock-plugin-"+name)
	if err := os.Mkdir(dir, 0o777); errors.Is(err, fs.ErrExist) {
		return "", refusal(flow.CodeUnwritable, "%s exists already", dir)
	} else if err != nil {
		return "", err
	}
	for file, content := range files {
		if err := os.WriteFile(filepath.Join(dir, file), []byte(content), 0o666); err != nil {
			return "", errors.Join(err, os.RemoveAll(dir))
		}
	}
	return dir, nil
}

func moduleFiles(name, checkout string) (map[string]string, error) {
	files := map[string]string{".gitignore": "/penstock-plugin-" + name + "\n"}
	entries, err := templates.ReadDir("template")
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		content, err := templates.ReadFile("template/" + entry.Name())
		if err != nil {
			return nil, err
		}
		files[strings.TrimSuffix(entry.Name(), ".txt")] = strings.ReplaceAll(string(content), "NAME", name)
	}
	if checkout == "" {
		files["go.mod"] += requirement()
		return files, nil
	}
	if checkout, err = filepath.Abs(checkout); err != nil {
		return nil, err
	}
	theirs, _ := os.ReadFile(filepath.Join(checkout, "go.mod"))
	if !slices.Contains(strings.Fields(string(theirs)), module) {
		return nil, refusal(flow.CodeBadOption, "%s is not a checkout of Penstock", checkout)
	}
	files["go.mod"] += fmt.Sprintf("\nrequire %s v0.0.0\n\nreplace %[1]s => %s\n",
		module, strconv.Quote(filepath.ToSlash(checkout)))
	if sums, err := os.ReadFile(filepath.Join(checkout, "go.sum")); err == nil {
		files["go.sum"] = string(sums)
	}
	return files, nil
}

// requirement pins this command's version if it was installed from a published
// one. Otherwise `go mod tidy` picks the latest.
func requirement() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == module && info.Main.Sum != "" {
		return fmt.Sprintf("\nrequire %s %s\n", module, info.Main.Version)
	}
	return ""
}

func refusal(code flow.Code, format string, args ...any) error {
	return flow.Place{}.Fault(code, format, args...).Err()
}
