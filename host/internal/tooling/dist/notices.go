package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// notices gathers the licences of the modules that the commands link, which must be distributed with them.
func (r release) notices(goos, goarch string) (file, error) {
	list := r.goCommand(goos, goarch, "list", "-deps", "-f",
		"{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}")
	modules, err := list.Output()
	if err != nil {
		return file{}, fmt.Errorf("go list: %w", err)
	}
	text := []byte(
		"Penstock's commands include Go's standard library (BSD licence: https://go.dev/LICENSE) and these\n" +
			"modules, unchanged. The source of each is at its path.\n")
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(modules)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if module == "" {
			continue
		}
		licences, err := licencesIn(dir)
		if err != nil {
			return file{}, fmt.Errorf("%s: %w", module, err)
		}
		text = fmt.Appendf(text, "\n======== %s\n\n%s", module, licences)
	}
	return file{"THIRD-PARTY-NOTICES", 0o644, text}, nil
}

func licencesIn(dir string) (texts []byte, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		startsIt := func(prefix string) bool { return strings.HasPrefix(strings.ToUpper(entry.Name()), prefix) }
		if !entry.IsDir() && slices.ContainsFunc([]string{"LICEN", "COPYING", "NOTICE"}, startsIt) {
			text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			texts = append(append(texts, text...), '\n')
		}
	}
	if texts == nil {
		return []byte("This module has no licence file; see its repository.\n"), nil
	}
	return texts, nil
}
