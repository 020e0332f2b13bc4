package plugin

import (
	"context"
	"fmt"
	"math"
	"os"
	"sync"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Serve offers p to the host that started this process, and returns when the
// host is done with it. Whatever the plugin prints is kept for the message of a
// failure. In a process that no host started, Serve says so and exits.
func Serve(p Plugin) {
	handshake := protocol.Handshake()
	if os.Getenv(handshake.MagicCookieKey) != handshake.MagicCookieValue {
		fmt.Fprintln(os.Stderr, "This program is a Penstock plugin: a pipeline starts it. To try it out, run: "+
			"penstock plugin test", os.Args[0])
		os.Exit(2)
	}
	if err := p.Check(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	// go-plugin diverts both streams through gRPC, which loses a plugin's last
	// words. They are put back when the first call shows that it has done so.
	stderr := os.Stderr
	restoreOutput := sync.OnceFunc(func() { os.Stdout, os.Stderr = stderr, stderr })
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: handshake,
		Plugins: goplugin.PluginSet{
			"penstock": &registration{server: &server{plugin: p, connected: restoreOutput}},
		},
		Logger: hclog.New(&hclog.LoggerOptions{Level: hclog.Error, Output: stderr, DisableTime: true}),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options, grpc.MaxRecvMsgSize(math.MaxInt32),
				grpc.StaticStreamWindowSize(protocol.Window), grpc.StaticConnWindowSize(protocol.Window))...)
		},
	})
}

// registration is how go-plugin learns of the service.
type registration struct {
	goplugin.NetRPCUnsupportedPlugin
	server *server
}

func (r *registration) GRPCServer(_ *goplugin.GRPCBroker, s *grpc.Server) error {
	protocol.RegisterPluginServiceServer(s, r.server)
	return nil
}

func (*registration) GRPCClient(context.Context, *goplugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, nil
}
