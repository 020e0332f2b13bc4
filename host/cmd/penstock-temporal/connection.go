package main

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/contrib/envconfig"
	"go.temporal.io/sdk/log"
)

// connection holds the flags that Temporal's own command has, under the same names.
type connection struct {
	flags     *pflag.FlagSet
	taskQueue string
}

// variables ties a flag to the variable that it overrides.
var variables = []struct {
	flag, variable, usage string
	isSwitch              bool
}{
	{"address", "TEMPORAL_ADDRESS", "the server's `HOST:PORT` (default " + client.DefaultHostPort + ")", false},
	{
		"namespace", "TEMPORAL_NAMESPACE",
		"the `NAME` of the namespace (default \"" + client.DefaultNamespace + "\")", false,
	},
	{"api-key", "TEMPORAL_API_KEY", "the API `KEY`, which turns TLS on", false},
	{"tls", "TEMPORAL_TLS", "use TLS", true},
	{"tls-cert-path", "TEMPORAL_TLS_CLIENT_CERT_PATH", "the `FILE` of the client's certificate", false},
	{"tls-key-path", "TEMPORAL_TLS_CLIENT_KEY_PATH", "the `FILE` of the client's private key", false},
	{"tls-ca-path", "TEMPORAL_TLS_SERVER_CA_CERT_PATH", "the `FILE` of the server's certificate authority", false},
	{"tls-server-name", "TEMPORAL_TLS_SERVER_NAME", "the `NAME` on the server's certificate", false},
	{"profile", "TEMPORAL_PROFILE", "the `NAME` of a profile in the configuration file", false},
	{
		"config-file", "TEMPORAL_CONFIG_FILE",
		"the configuration `FILE`, in place of temporalio/temporal.toml in the user's configuration folder", false,
	},
}

func (c *connection) addFlags(flags *pflag.FlagSet) {
	c.flags = flags
	for _, v := range variables {
		usage := v.usage + " [$" + v.variable + "]"
		if v.isSwitch {
			flags.Bool(v.flag, false, usage)
		} else {
			flags.String(v.flag, "", usage)
		}
	}
	flags.StringVarP(&c.taskQueue, "task-queue", "t", cmp.Or(os.Getenv("TEMPORAL_TASK_QUEUE"), "penstock"),
		"the `NAME` of the task queue [$TEMPORAL_TASK_QUEUE]")
}

// Environ and LookupEnv show the SDK an environment in which the flags have replaced their variables.
func (c *connection) Environ() []string { return os.Environ() }

func (c *connection) LookupEnv(name string) (string, bool) {
	for _, v := range variables {
		if v.variable == name && c.flags.Changed(v.flag) {
			return c.flags.Lookup(v.flag).Value.String(), true
		}
	}
	return os.LookupEnv(name)
}

func (c *connection) options() (client.Options, error) {
	options, err := envconfig.LoadClientOptions(envconfig.LoadClientOptionsRequest{EnvLookup: c})
	if err != nil {
		return options, cli.Usagef("the settings for Temporal are wrong: %v", err)
	}
	options.HostPort = cmp.Or(options.HostPort, client.DefaultHostPort)
	options.Namespace = cmp.Or(options.Namespace, client.DefaultNamespace)
	return options, nil
}

// dial connects. The SDK logs from level on, or everything under --verbose.
func (c *connection) dial(cmd *cobra.Command, level slog.Level) (client.Client, error) {
	options, err := c.options()
	if err != nil {
		return nil, err
	}
	if cli.Verbose(cmd) {
		level = slog.LevelDebug
	}
	handler := slog.NewTextHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: level})
	options.Logger = log.NewStructuredLogger(slog.New(handler))
	ctx, cancel := context.WithTimeout(cmd.Context(), 30*time.Second)
	defer cancel()
	server, err := client.DialContext(ctx, options)
	if err != nil {
		return nil, fmt.Errorf("cannot connect to Temporal at %s: %w", options.HostPort, err)
	}
	return server, nil
}
