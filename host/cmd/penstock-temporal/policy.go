package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

// newPolicy takes a worker's --root, --allow-plugin and --allow-env.
func newPolicy(root string, plugins, env []string) (runner.Policy, error) {
	if root == "" {
		return runner.Policy{}, cli.Usagef("worker needs --root FOLDER, the storage that it shares with the others")
	}
	resolved, err := fileio.Resolve(root)
	if info, statErr := os.Stat(root); err != nil || statErr != nil || !info.IsDir() {
		return runner.Policy{}, cli.Usagef("--root %s is not a folder", phrase.Quote(root))
	}
	allowed := allowList{commands: map[string][]string{}, env: env}
	for _, entry := range plugins {
		name, text, hasCommand := strings.Cut(entry, "=")
		command := strings.Fields(text)
		if strings.HasPrefix(text, "[") && json.Unmarshal([]byte(text), &command) != nil {
			command = nil
		}
		if name == "" || hasCommand && len(command) == 0 {
			return runner.Policy{}, cli.Usagef("--allow-plugin takes NAME or NAME=COMMAND, not %s", phrase.Quote(entry))
		}
		allowed.commands[name] = command
	}
	return runner.Policy{Root: resolved, Allow: allowed.allow}, nil
}

type allowList struct {
	commands map[string][]string
	env      []string
}

// allow returns the plugin as the operator has declared it. The pipeline's own command and
// folder are dropped, since either could choose what runs.
func (a allowList) allow(p planning.Plugin) (planning.Plugin, error) {
	command, allowed := a.commands[p.Name]
	if !allowed {
		return p, fmt.Errorf("the plugin %s is not allowed on this worker; its operator can add --allow-plugin",
			phrase.Quote(p.Name))
	}
	for _, name := range slices.Sorted(maps.Keys(p.Env)) {
		if !slices.Contains(a.env, name) {
			return p, fmt.Errorf("setting %s for a plugin is not allowed on this worker; "+
				"its operator can add --allow-env", phrase.Quote(name))
		}
	}
	return planning.Plugin{Name: p.Name, Command: command, Env: p.Env, SHA256: p.SHA256}, nil
}
