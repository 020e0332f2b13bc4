package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
)

// rawStdout is the stream of the handshake, which Serve takes away.
var rawStdout = os.Stdout

// fault is a stage that starts its output file, if it has one, and then acts.
func fault(name string, act func(context.Context, *plugin.Call) error) plugin.Stage {
	options := []plugin.Option{{Name: "path", Type: plugin.OutputPath}}
	return plugin.Stage{
		Spec: plugin.Spec{Name: name, Summary: "Misbehaves.", Options: options, Inputs: 1, Effect: plugin.Writes},
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			if path := call.Options.Get("path"); path.IsSet() {
				must(os.WriteFile(path.Output().Path, []byte("half of a fi"), 0o600))
			}
			fmt.Println("working on", name)
			return nil, act(ctx, call)
		},
	}
}

func plain(act func()) func(context.Context, *plugin.Call) error {
	return func(context.Context, *plugin.Call) error {
		act()
		return nil
	}
}

func signalSelf(signal string) {
	must(exec.Command("/bin/sh", "-c", "kill -s "+signal+" "+strconv.Itoa(os.Getpid())).Run())
	hang()
}

func faults() []plugin.Stage {
	return []plugin.Stage{
		fault("passes", plain(func() {})),
		fault("fails", func(context.Context, *plugin.Call) error { return errors.New("the \x1b[2Jdatabase is down") }),
		fault("panics", plain(func() { panic("out of cheese") })),
		fault("panics-aside", plain(func() {
			go panic("out of cheese")
			hang()
		})),
		fault("exits", plain(func() { os.Exit(0) })),
		fault("killed", plain(func() { signalSelf("KILL") })),
		fault("stopped", plain(func() { signalSelf("STOP") })),
		fault("hangs", plain(func() {
			startChild()
			hang()
		})),
		fault("waits", func(ctx context.Context, call *plugin.Call) error {
			for ctx.Err() == nil {
				call.Progress(map[string]int64{"naps": 1})
				time.Sleep(time.Millisecond)
			}
			return ctx.Err()
		}),
		fault("floods", plain(func() {
			flood()
			os.Exit(3)
		})),
		fault("chatters", plain(flood)),
		fault("leaves-child", plain(startChild)),
		fault("dies-before-child", plain(func() {
			startChild()
			os.Exit(3)
		})),
		fault("refuses", func(_ context.Context, call *plugin.Call) error {
			for range 5000 {
				call.Warn(flow.Fault{Message: "hmm"})
			}
			return call.Options.Get("path").Errorf("not there")
		}),
		fault("looks-around", func(_ context.Context, call *plugin.Call) error {
			input, err := io.ReadAll(os.Stdin)
			call.Note("stdin", cmp.Or(string(input), "empty"))
			call.Note("pid", strconv.Itoa(os.Getpid()))
			for _, name := range []string{"SECRET_TOKEN", "GIVEN", "PATH", "PLUGIN_UNIX_SOCKET_DIR"} {
				call.Note(name, cmp.Or(os.Getenv(name), "empty"))
			}
			return err
		}),
	}
}

func flood() {
	for _, stream := range []*os.File{rawStdout, os.Stderr} {
		_, err := fmt.Fprint(stream, strings.Repeat("x", 4<<20), "\n",
			strings.Repeat("{\"@level\":30}\n", 100_000), "the last line\n")
		must(err)
	}
}

// lie is a selector that spoils the answers of a built-in one.
type lie struct {
	honest paths.Selector
	spoil  func(path []int32) ([]int32, error)
}

func (l lie) Select(g *paths.Residual, q paths.Query) ([]int32, error) {
	path, err := l.honest.Select(g, q)
	must(err)
	return l.spoil(path)
}

func selectors() (all []plugin.Selector) {
	add := func(name, builtin string, spoil func([]int32) ([]int32, error)) {
		all = append(all, plugin.Selector{
			Spec: paths.Spec{Name: name, Summary: "Misbehaves.", Cheapest: true},
			New: func(plugin.Setting) (paths.Selector, error) {
				_, honest := paths.Builtin(builtin)
				return lie{honest, spoil}, nil
			},
		})
	}
	add("honest", "dijkstra", func(path []int32) ([]int32, error) { return path, nil })
	add("dear", "bfs", func(path []int32) ([]int32, error) { return path, nil })
	add("none", "bfs", func([]int32) ([]int32, error) { return nil, nil })
	add("wild", "bfs", func([]int32) ([]int32, error) { return []int32{-5}, nil })
	add("fails", "bfs", func([]int32) ([]int32, error) { return nil, errors.New("lost the map") })
	for name, act := range map[string]func(){
		"panics": func() { panic("out of cheese") }, "exits": func() { os.Exit(3) }, "hangs": hang,
	} {
		add(name, "bfs", func([]int32) ([]int32, error) {
			act()
			return nil, nil
		})
	}
	return all
}
