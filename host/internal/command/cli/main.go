// Package cli holds what Penstock's commands have in common: signals, errors and
// exit codes, the terminal, and the ways to print a result.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/earlystart"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// serveWord is the argument with which a command starts itself to serve the built-in stages.
const serveWord = "serve-builtin"

// Main runs a command and exits with its code. The command's context ends on an
// interrupt, and after the grace period the process exits even if the command has not returned.
func Main(newRoot func() *cobra.Command, grace time.Duration) {
	if len(os.Args) == 2 && (os.Args[1] == serveWord || os.Args[1] == earlystart.Word) {
		if os.Args[1] == earlystart.Word && !awaitEnvironment() {
			return
		}
		plugin.Serve(builtin.Plugin())
		return
	}
	os.Exit(execute(interruptible(grace), newRoot()))
}

// awaitEnvironment waits for the command to send this process its environment. It reports
// false if the command ended without needing the process.
func awaitEnvironment() bool {
	pipe := os.NewFile(earlystart.EnvironmentFD, "environment")
	entries, _ := io.ReadAll(pipe)
	_ = pipe.Close()
	for entry := range strings.SplitSeq(string(entries), "\x00") {
		if name, value, ok := strings.Cut(entry, "="); ok {
			_ = os.Setenv(name, value)
		}
	}
	return len(entries) > 0
}

// HostConfig returns the configuration of a host whose built-in stages run in a second copy of this command.
func HostConfig(stdin io.Reader, stdout io.Writer) runner.Config {
	return runner.Config{BuiltinArgs: []string{serveWord}, Stdin: stdin, Stdout: stdout, Spell: SpellRunOption}
}

func interruptible(grace time.Duration) context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(signals, syscall.SIGHUP)
	}
	// A closed pipe must come back as an error, or nothing would be cleaned up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go func() {
		<-signals
		cancel()
		time.Sleep(grace)
		os.Exit(ExitInterrupted)
	}()
	return ctx
}

func execute(ctx context.Context, root *cobra.Command) (code int) {
	root.SetIn(os.Stdin) // before the supervisor hides it from the plugins
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(suggestFlag)
	root.PersistentFlags().BoolP("verbose", "v", false, "show each stage as it ends, and the trace of a plugin's panic")
	started := false
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		noteStart(cmd, &started)
	}
	defer func() {
		if cause := recover(); cause != nil {
			report(root, internalError{cause, string(debug.Stack())})
			code = ExitFailure
		}
	}()
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err != nil && ctx.Err() != nil:
		_, _ = fmt.Fprintln(root.ErrOrStderr(), "interrupted") // nowhere else to say it
		return ExitInterrupted
	case err != nil && !started:
		err = UsageError(fmt.Sprintf("%v\nSee %q.", err, cmd.CommandPath()+" --help"))
	}
	report(root, err)
	return ExitCode(err)
}

// noteStart makes every command set started when its own code begins, since any error before that is cobra's and so one
// of usage. It also makes a group of commands refuse an unknown one, which cobra would answer with help.
func noteStart(cmd *cobra.Command, started *bool) {
	for _, sub := range cmd.Commands() {
		noteStart(sub, started)
	}
	if run := cmd.RunE; run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return run(cmd, args)
		}
	} else if !cmd.Runnable() {
		cmd.Args, cmd.RunE = cobra.NoArgs, func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
}

// Verbose reports whether --verbose was given.
func Verbose(cmd *cobra.Command) bool {
	verbose, _ := cmd.Root().PersistentFlags().GetBool("verbose")
	return verbose
}

// synonyms are what people type for a flag that is spelt quite differently.
var synonyms = map[string]string{
	"from": "source", "to": "sink", "target": "sink", "out": "output", "supplies": "nodes", "param": "set",
}

func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
	typed := unknown.GetSpecifiedName()
	if meant := synonyms[typed]; cmd.Flags().Lookup(meant) != nil {
		typed = meant
	}
	return fmt.Errorf("%w%s", err, phrase.DidYouMean("--"+typed, slices.Values(names)))
}
