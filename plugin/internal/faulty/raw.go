package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// spoilers change a network, or its files, in ways that package plugin would not.
// Each starts from a network whose tails lie in a file, and a good copy of them in output.
var spoilers = map[string]func(net *protocol.Network, input, output string){
	"sound":     func(*protocol.Network, string, string) {},
	"missing":   func(_ *protocol.Network, _, output string) { must(os.Remove(output)) },
	"truncated": func(_ *protocol.Network, _, output string) { must(os.Truncate(output, 10)) },
	"garbled": func(net *protocol.Network, _, output string) {
		must(os.WriteFile(output, bytes.Repeat([]byte{0xEE}, int(net.Tails.Size)), 0o600))
	},
	"odd-size": func(net *protocol.Network, _, _ string) { net.Tails.Size-- },
	"outside": func(net *protocol.Network, _, output string) {
		net.Tails.File = filepath.Join("..", filepath.Base(filepath.Dir(output)), net.Tails.File)
	},
	"absolute": func(net *protocol.Network, _, _ string) { net.Tails.File = os.Args[0] },
	"link": func(_ *protocol.Network, _, output string) {
		must(os.Remove(output))
		must(os.Symlink(os.Args[0], output))
	},
	"cuts-input": func(_ *protocol.Network, input, _ string) {
		must(os.Chmod(input, 0o600))
		must(os.Truncate(input, 10))
	},
	"rewrites-input": func(_ *protocol.Network, input, _ string) {
		content, err := os.ReadFile(input)
		must(err)
		must(os.Chmod(input, 0o600))
		must(os.WriteFile(input, make([]byte, len(content)), 0o600))
	},
}

// raw speaks the protocol without package plugin. At the start of each call it
// wipes the file of its previous result, which it has kept open.
type raw struct {
	protocol.UnimplementedPluginServiceServer
	goplugin.NetRPCUnsupportedPlugin
	previous *os.File
}

func serveRaw() {
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: protocol.Handshake(), Plugins: goplugin.PluginSet{"raw": &raw{}},
		GRPCServer: goplugin.DefaultGRPCServer, Logger: hclog.NewNullLogger(),
	})
}

func (r *raw) GRPCServer(_ *goplugin.GRPCBroker, s *grpc.Server) error {
	protocol.RegisterPluginServiceServer(s, r)
	return nil
}

func (*raw) GRPCClient(context.Context, *goplugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, nil
}

func (*raw) Describe(context.Context, *protocol.DescribeRequest) (*protocol.DescribeResponse, error) {
	m := &protocol.DescribeResponse{Stages: []*protocol.StageSpec{{Name: "no-result", Inputs: 1, Effect: "transforms"}}}
	for name := range spoilers {
		m.Stages = append(m.Stages, &protocol.StageSpec{Name: name, Inputs: 1, Effect: "transforms"})
	}
	return m, nil
}

func (r *raw) Run(stream protocol.PluginService_RunServer) error {
	request, err := stream.Recv()
	must(err)
	start := request.GetStart()
	fmt.Println("working on", start.Stage)
	if start.Stage == "no-result" {
		return nil
	}
	if r.previous != nil {
		must(r.previous.Truncate(0))
	}
	net := start.Inputs[0].Networks[0]
	folder := string(start.Folder)
	input, output := filepath.Join(folder, net.Tails.File), filepath.Join(folder, start.Output)
	content, err := os.ReadFile(input)
	must(err)
	r.previous, err = os.Create(output)
	must(err)
	_, err = r.previous.Write(content[net.Tails.Offset:][:net.Tails.Size])
	must(err)
	net.Tails.File, net.Tails.Offset = start.Output, 0
	spoilers[start.Stage](net, input, output)
	return stream.Send(&protocol.RunResponse{
		Kind: &protocol.RunResponse_Result{Result: &protocol.Result{Network: net}},
	})
}
