package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"go.temporal.io/sdk/client"
)

func forgetTemporalVariables(t *testing.T) {
	for _, entry := range os.Environ() {
		if name, _, _ := strings.Cut(entry, "="); strings.HasPrefix(name, "TEMPORAL_") {
			t.Setenv(name, "")
			must(t, os.Unsetenv(name))
		}
	}
}

func TestFlagsComeBeforeVariablesAndThoseBeforeTheFile(t *testing.T) {
	forgetTemporalVariables(t)
	file := filepath.Join(t.TempDir(), "temporal.toml")
	must(t, os.WriteFile(file, []byte("[profile.work]\naddress = \"file.invalid:1\"\nnamespace = \"file\"\n"), 0o666))
	t.Setenv("TEMPORAL_CONFIG_FILE", file)
	load := func(args ...string) client.Options {
		c, flags := &connection{}, pflag.NewFlagSet("", pflag.ContinueOnError)
		c.addFlags(flags)
		must(t, flags.Parse(args))
		options, err := c.options()
		must(t, err)
		return options
	}
	if o := load(); o.HostPort != "localhost:7233" || o.Namespace != "default" || o.ConnectionOptions.TLS != nil {
		t.Errorf("by default: %+v", o)
	}
	t.Setenv("TEMPORAL_NAMESPACE", "variable")
	if o := load("--profile", "work"); o.HostPort != "file.invalid:1" || o.Namespace != "variable" {
		t.Errorf("with a profile: %+v", o)
	}
	if o := load("--namespace", "flag", "--api-key", "made-up"); o.Namespace != "flag" ||
		o.Credentials == nil || o.ConnectionOptions.TLS == nil {
		t.Errorf("with a key: %+v", o)
	}
	if o := load("--tls", "--tls-server-name", "name.invalid"); o.ConnectionOptions.TLS == nil ||
		o.ConnectionOptions.TLS.ServerName != "name.invalid" {
		t.Errorf("with TLS: %+v", o)
	}
}

func TestAWorkerNeedsASoundPolicy(t *testing.T) {
	root := t.TempDir()
	for _, c := range [][3]string{
		{"", "a", "needs --root"}, {filepath.Join(root, "gone"), "a", "not a folder"},
		{root, "a=", "NAME=COMMAND"}, {root, "=b", "NAME=COMMAND"}, {root, "a=[b", "NAME=COMMAND"},
	} {
		if _, err := newPolicy(c[0], []string{c[1]}, nil); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: %v", c, err)
		}
	}
}

func TestAWorkerNeedsATemporaryFolder(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	forgetTemporalVariables(t)
	address := startGuardedServer(t)
	t.Setenv("TMPDIR", filepath.Join(dir, "gone"))
	t.Setenv("TMP", filepath.Join(dir, "gone"))
	root := rootCommand()
	root.SetArgs([]string{"worker", "--root", dir, "--address", address, "--config-file", "none.toml"})
	root.SilenceErrors, root.SilenceUsage = true, true
	if err := root.ExecuteContext(t.Context()); err == nil || !strings.Contains(err.Error(), "temporary folder") {
		t.Errorf("got %v", err)
	}
}
