package supervise

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/client"
)

// handshakeTimeout is how long a plugin has to announce its socket and accept the connection.
var handshakeTimeout = 10 * time.Second

// startProcess returns a process that the caller must release. It calls done when the
// process has been cleaned up, even if it failed to start.
func startProcess(ctx, closing context.Context, d Declaration, w *workspace, done func()) (*process, error) {
	cmd, err := d.command()
	if err != nil {
		done()
		return nil, err
	}
	cmd.Env = d.environment(w.temporary())
	p := &process{child: newChild(cmd, d.builtin()), calls: 1}
	config := p.configure(w)
	p.plugin = goplugin.NewClient(config)

	limited, cancel := context.WithTimeout(ctx, handshakeTimeout)
	defer cancel()
	defer context.AfterFunc(closing, cancel)()
	cancelKill := context.AfterFunc(limited, p.kill) // killing it is the only way to hurry go-plugin
	connection, err := p.plugin.Client()
	if inTime := cancelKill(); err == nil && inTime {
		p.conn = connection.(*goplugin.GRPCClient).Conn
		stopped, stop := context.WithCancel(closing)
		p.stop = stop
		go func() {
			defer done()
			defer stop()
			p.watch(stopped)
		}()
		return p, nil
	}
	defer done()
	defer func() { _ = os.RemoveAll(p.sockets) }()
	if cmd.Process == nil {
		return nil, fmt.Errorf("cannot be started: %w", err)
	}
	e := &client.Error{Cause: ctx.Err()}
	switch {
	case errors.Is(e.Cause, context.Canceled), closing.Err() != nil:
		e.Message = "interrupted"
	case e.Cause != nil:
		e.Message = "timed out before its handshake"
	case limited.Err() != nil:
		e.Message = fmt.Sprintf("did not shake hands within %v; if its command compiles it, as go run does, "+
			"build it once beforehand", handshakeTimeout)
	default:
		e.Message = p.explainHandshake(err, config.ProtocolVersion)
	}
	p.kill()
	<-p.exited
	go p.plugin.Kill()
	e.Stderr, e.Trace = p.output.read()
	return nil, e
}

func (p *process) configure(w *workspace) *goplugin.ClientConfig {
	config := &goplugin.ClientConfig{
		RunnerFunc: func(_ hclog.Logger, spec *exec.Cmd, sockets string) (runner.Runner, error) {
			p.cmd.Env, p.sockets = append(p.cmd.Env, spec.Env...), sockets
			return p.child, nil
		},
		UnixSocketConfig: &goplugin.UnixSocketConfig{TempDir: w.sockets.path},
		SkipHostEnv:      true,
		// Windows has only loopback TCP here, which any user of the machine can reach.
		AutoMTLS:     runtime.GOOS == "windows",
		StartTimeout: 2 * handshakeTimeout,
		Logger:       hclog.NewNullLogger(),
		SyncStdout:   &p.output,
		SyncStderr:   &p.output,
	}
	client.Configure(config)
	return config
}

// explainHandshake words go-plugin's refusal of a plugin for the user.
func (p *process) explainHandshake(refusal error, version uint) string {
	<-p.handshakeRead // go-plugin refuses nothing sooner
	line := strings.TrimSpace(p.handshake)
	fields := strings.Split(line, "|")
	switch {
	case p.handshake == "" && p.endsWithin(exitWait):
		return p.describeEnd() + " before its handshake"
	case p.handshake == "":
		return "closed its standard output before its handshake"
	case len(fields) < 4:
		return fmt.Sprintf("printed %s instead of its handshake; is it a Penstock plugin?", phrase.Quote(line))
	case fields[1] != strconv.Itoa(int(version)):
		return fmt.Sprintf("speaks protocol version %s, and this Penstock speaks version %d; "+
			"use a build of the plugin that matches", phrase.Quote(fields[1]), version)
	}
	return "failed its handshake: " + refusal.Error()
}
