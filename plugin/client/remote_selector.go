package client

import (
	"cmp"
	"context"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/relay"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// remoteSelection is one Select stream.
type remoteSelection struct {
	choice *choice
	store  *Store
	stream *callStream[protocol.SelectRequest, protocol.SelectResponse]
}

func (r *remote) openSelector(ctx context.Context, choice *choice) (selection, error) {
	stream, err := openStream(ctx, r, selectorGrace, protocol.PluginServiceClient.Select)
	if err != nil {
		return nil, err
	}
	s := &remoteSelection{choice, r.Store, stream}
	open := &protocol.Open{
		Selector: choice.name, Options: encodeSetting(choice.options), Folder: []byte(r.Store.folder),
	}
	if _, err := s.exchange(&protocol.SelectRequest{Kind: &protocol.SelectRequest_Open{Open: open}}); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *remoteSelection) selector() paths.Selector {
	return &relay.Proxy{Ask: s.ask, Folder: s.store.folder, Scratch: s.store.newName()}
}

func (s *remoteSelection) answer(_ string, q *protocol.Question) ([]int32, error) { return s.ask(q) }

func (s *remoteSelection) ask(q *protocol.Question) ([]int32, error) {
	if q.GetResidual() != nil {
		// The stage that asks may have made this network itself, so the check of its inputs does not cover it.
		owner := s.choice.owner
		if err := owner.refuseFeatures(q.Residual, s.choice.options.Place); err != nil {
			return nil, err
		}
		q = capability.WithoutHints(owner.gaps, q)
	}
	path, err := s.exchange(&protocol.SelectRequest{Kind: &protocol.SelectRequest_Question{Question: q}})
	return path, s.choice.blame(err)
}

func (s *remoteSelection) exchange(request *protocol.SelectRequest) ([]int32, error) {
	s.stream.send(request)
	response, err := s.stream.receive()
	if err != nil {
		return nil, err
	}
	answer := response.GetAnswer()
	if answer.GetFailure() != nil {
		return nil, withOutput(s.stream.process, wire.DecodeFailure(answer.Failure))
	}
	var faults []flow.Fault
	for _, m := range answer.GetDiagnostics() {
		if !m.GetWarning() && len(faults) < maxMessages {
			fault := wire.DecodeFault(m)
			fault.Place = cmp.Or(fault.Place, s.choice.options.Place)
			faults = append(faults, fault)
		}
	}
	if faults != nil {
		return nil, &flow.InputError{Faults: faults}
	}
	return answer.GetPath(), nil
}

func (s *remoteSelection) output() string {
	text, _ := s.stream.process.Output()
	return text
}

// close does not wait for the plugin, since a selector does nothing between questions.
func (s *remoteSelection) close() {
	s.stream.closeSend()
	s.stream.close()
}
