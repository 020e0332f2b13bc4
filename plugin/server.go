package plugin

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
	"github.com/penstock-flow/penstock/plugin/internal/panics"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/relay"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// server is a [Plugin] behind the protocol.
type server struct {
	protocol.UnimplementedPluginServiceServer
	plugin    Plugin
	connected func()
}

func (s *server) Describe(context.Context, *protocol.DescribeRequest) (*protocol.DescribeResponse, error) {
	s.connected()
	m := &protocol.DescribeResponse{Capabilities: capability.OfPlugin(s.plugin.Features)}
	for _, stage := range s.plugin.Stages {
		var takes []string
		for _, shape := range stage.Takes {
			takes = append(takes, string(shape))
		}
		m.Stages = append(m.Stages, &protocol.StageSpec{
			Name: stage.Name, Summary: stage.Summary, Doc: stage.Doc, Options: encodeOptions(stage.Options),
			Inputs: uint32(stage.Inputs), NeedsSolution: stage.NeedsSolution,
			Effect: string(stage.Effect), Validates: stage.Validate != nil,
			Takes: takes, Gives: string(stage.Gives), ExtraInputs: uint32(stage.ExtraInputs),
		})
	}
	for _, selector := range s.plugin.Selectors {
		m.Selectors = append(m.Selectors, &protocol.SelectorSpec{
			Name: selector.Name, Summary: selector.Summary, Cheapest: selector.Cheapest,
			Options: encodeOptions(selector.Options),
		})
	}
	return m, nil
}

func (s *server) Select(stream protocol.PluginService_SelectServer) error {
	s.connected()
	var mirror relay.Mirror
	for {
		request, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		answer := &protocol.Answer{}
		if open := request.GetOpen(); open != nil {
			mirror.Folder = string(open.Folder)
			mirror.Selector, err = s.newSelector(open.Selector, decodeSetting(open.Options))
		} else {
			answer.Path, err = mirror.Answer(request.GetQuestion())
		}
		answer.Diagnostics, answer.Failure = wire.EncodeError(err)
		if err := stream.Send(&protocol.SelectResponse{Answer: answer}); err != nil {
			return err
		}
	}
}

func (s *server) newSelector(name string, options Setting) (made paths.Selector, err error) {
	for _, selector := range s.plugin.Selectors {
		if selector.Name == name {
			err = panics.Catch(func() error {
				made, err = selector.New(options)
				return err
			})
			return made, err
		}
	}
	return nil, fmt.Errorf("there is no selector %q", name)
}

func encodeOptions(options []Option) (m []*protocol.Option) {
	for _, o := range options {
		m = append(m, &protocol.Option{
			Name: o.Name, Type: encodeType(&o.Type), Doc: o.Doc, Required: o.Required,
			Default: o.Default, Examples: o.Examples,
		})
	}
	return m
}

func encodeType(t *Type) *protocol.Type {
	if t == nil {
		return nil
	}
	return &protocol.Type{
		Kind: string(t.Kind), Values: t.Values, Item: encodeType(t.Item), Fields: encodeOptions(t.Fields),
	}
}

func decodeSetting(m *protocol.Setting) Setting {
	s := Setting{
		Form: Form(m.GetForm()), Key: string(m.GetKey()), Text: string(m.GetText()),
		Path: string(m.GetPath()), Place: wire.DecodePlace(m.GetPlace()),
	}
	for _, item := range m.GetItems() {
		s.Items = append(s.Items, decodeSetting(item))
	}
	return s
}
