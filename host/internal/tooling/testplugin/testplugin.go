// Package testplugin lets a test binary serve as a plugin whose stages wait, fail and lie on request.
package testplugin

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
)

const serveWord = "serve-test-plugin"

// ServeIfAsked belongs at the start of TestMain. It does not return in a process that [Command] started.
func ServeIfAsked() {
	if len(os.Args) == 2 && os.Args[1] == serveWord {
		plugin.Serve(Plugin())
		os.Exit(0)
	}
}

// Command starts the test binary as the plugin.
func Command() []string {
	self, err := os.Executable()
	if err != nil {
		panic(err)
	}
	return []string{self, serveWord}
}

// Declaration is the part of a pipeline that declares the plugin as "test".
func Declaration() string {
	return fmt.Sprintf("plugins: {test: {command: [%q, %s]}}\n", Command()[0], serveWord)
}

// Plugin returns the stages and the selector.
func Plugin() plugin.Plugin {
	// The file of say and await is text, since the host would not let two stages share a path.
	file := plugin.Option{Name: "file", Type: plugin.String, Doc: "An absolute path."}
	text := plugin.Option{Name: "text", Type: plugin.String, Doc: "A warning."}
	path := plugin.Option{Name: "path", Type: plugin.OutputPath, Doc: "A file to leave half written."}
	when := plugin.Option{Name: "if", Type: plugin.Bool, Default: "true", Doc: "Whether to."}
	then := plugin.Option{Name: "then", Type: plugin.Enum("refuse", "fail"), Doc: "How to end."}
	forger := stage("forge", "Claims that no flow at all is optimal.", nil)
	forger.Effect, forger.Run = plugin.Solves, forge
	return plugin.Plugin{
		Stages: []plugin.Stage{
			stage("say", "Warns, and adds its process id to a file.", say, text, file),
			stage("await", "Waits until a file exists.", await, file),
			stage("hang", "Never returns.", hang),
			stage("crash", "Ends the process.", crash, path, when),
			stage("panic", "Panics.", func(context.Context, *plugin.Call) error { panic("out of ideas") }),
			stage("advise", "Names options in a warning, and then in bad input or in a failure.", advise, then),
			forger, countLetters,
		},
		Selectors: []plugin.Selector{{
			Spec: paths.Spec{Name: "cheapest", Summary: "Is Dijkstra's.", Cheapest: true},
			New: func(plugin.Setting) (paths.Selector, error) {
				_, selector := paths.Builtin("dijkstra")
				return selector, nil
			},
		}},
	}
}

func stage(name, summary string, run func(context.Context, *plugin.Call) error, options ...plugin.Option) plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{Name: name, Summary: summary, Options: options, Inputs: 1, Effect: plugin.Inspects},
		Run:  func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) { return nil, run(ctx, call) },
	}
}

func say(_ context.Context, call *plugin.Call) error {
	if text := call.Options.Get("text"); text.IsSet() {
		call.Warn(flow.Fault{Message: text.Text})
	}
	if !call.Options.Get("file").IsSet() {
		return nil
	}
	file, err := os.OpenFile(call.Options.Get("file").Text, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(file, os.Getpid())
	return errors.Join(err, file.Close())
}

func advise(_ context.Context, call *plugin.Call) error {
	advice := flow.Advise("say %s or %s, and %s, or %s",
		flow.Option{Stage: "read", Name: "columns", Key: "cost", Value: "toll", Go: "GoColumns"},
		flow.Option{Stage: "read", Name: "undirected", Value: "true", Go: "GoUndirected"},
		flow.Option{Stage: "test/advise", Name: "then"},
		flow.Option{Name: "set", Key: "year", Value: "next year", Go: "GoParam"})
	call.Warn(flow.Place{}.Fault(flow.CodeUnusedColumn, "doubtful; %s", advice), flow.Fault{Message: "no code"})
	switch call.Options.Get("then").Text {
	case "refuse":
		return flow.Place{}.Fault(flow.CodeMissingColumn, "refused; %s", advice).Err()
	case "fail":
		return plugin.WithAdvice(errors.New("failed"), flow.Advise("; %s", advice))
	}
	return nil
}

func await(ctx context.Context, call *plugin.Call) error {
	for ctx.Err() == nil {
		if _, err := os.Stat(call.Options.Get("file").Text); err == nil {
			return nil
		}
		call.Progress(map[string]int64{"looks": 1})
		time.Sleep(2 * time.Millisecond)
	}
	return ctx.Err()
}

func hang(_ context.Context, call *plugin.Call) error {
	for {
		call.Progress(map[string]int64{"naps": 1234})
		time.Sleep(20 * time.Millisecond)
	}
}

func crash(_ context.Context, call *plugin.Call) error {
	if !call.Options.Get("if").Bool() {
		return nil
	}
	if path := call.Options.Get("path"); path.IsSet() {
		if err := os.WriteFile(path.Output().Path, []byte("half"), 0o666); err != nil {
			return err
		}
	}
	println("last words")
	os.Exit(7)
	return nil
}

func forge(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
	net := call.Input().Network
	return &plugin.Result{Solution: &flow.Solution{
		Problem: net.Problem, Status: flow.Optimal, Flow: exact.Repeat(exact.Int(0), net.NumArcs()),
		Certificate: flow.Certificate{Potentials: exact.Repeat(exact.Int(0), net.NumNodes())},
	}}, nil
}
