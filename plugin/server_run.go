package plugin

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
	"github.com/penstock-flow/penstock/plugin/internal/dispatch"
	"github.com/penstock-flow/penstock/plugin/internal/panics"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/relay"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// largeCall is the size of a call's files above which its garbage is returned to the system at
// once. Otherwise that garbage would add to the next stage's peak of memory.
const largeCall = 4 << 20

// servedRun is the plugin's side of one Run stream.
type servedRun struct {
	*server
	start   *protocol.Start
	inputs  *wire.Reader
	output  *wire.Writer
	answers chan *protocol.Answer

	sending sync.Mutex
	stream  protocol.PluginService_RunServer // nil once the call is over

	asking  sync.Mutex // the host takes one question at a time
	proxies map[string]*relay.Proxy
}

func (s *server) Run(stream protocol.PluginService_RunServer) error {
	s.connected()
	first, err := stream.Recv()
	if err != nil {
		return err
	}
	start := first.GetStart()
	if start == nil {
		return errors.New("a call must begin with its start")
	}
	r := &servedRun{
		server: s, start: start, stream: stream, inputs: wire.NewReader(string(start.Folder)),
		answers: make(chan *protocol.Answer, 1),
	}
	r.output = wire.NewWriter(string(start.Folder), start.Output, r.inputs)
	ctx, cancel := context.WithCancel(stream.Context())
	defer cancel()
	go r.listen(stream, cancel)

	var result *protocol.Result
	err = panics.Catch(func() (err error) { // encoding reads the stage's columns, which may fault too
		result, err = r.perform(ctx)
		return err
	})
	err = cmp.Or(err, r.output.Close())
	diagnostics, failure := wire.EncodeError(err) // an error may refer to the inputs, so they are closed later
	size := r.inputs.Size() + r.output.Size()
	r.inputs.Close()
	r.proxies = nil // they hold a residual network, which can be freed too
	// After a table, the next stage most likely needs as much again, and fresh pages are dear.
	if size > largeCall && result.GetTable() == nil {
		debug.FreeOSMemory()
	}
	r.finish(result, diagnostics, failure)
	return nil
}

// listen passes answers on, and cancels the call when the host closes its side.
func (r *servedRun) listen(stream protocol.PluginService_RunServer, cancel func()) {
	defer cancel()
	for {
		request, err := stream.Recv()
		if err != nil {
			return
		}
		select {
		case r.answers <- request.GetAnswer():
		default:
		}
	}
}

func (r *servedRun) finish(result *protocol.Result, diagnostics []*protocol.Diagnostic, failure *protocol.Failure) {
	for _, d := range diagnostics {
		r.send(&protocol.RunResponse{Kind: &protocol.RunResponse_Diagnostic{Diagnostic: d}})
	}
	if result == nil {
		result = &protocol.Result{}
	}
	if failure != nil {
		r.send(&protocol.RunResponse{Kind: &protocol.RunResponse_Failure{Failure: failure}})
	} else {
		r.send(&protocol.RunResponse{Kind: &protocol.RunResponse_Result{Result: result}})
	}
	r.sending.Lock()
	defer r.sending.Unlock()
	r.stream = nil
}

// send ignores failure: a broken stream cancels the call's context.
func (r *servedRun) send(m *protocol.RunResponse) {
	r.sending.Lock()
	defer r.sending.Unlock()
	if r.stream != nil {
		_ = r.stream.Send(m)
	}
}

// perform decodes the call, does its task, and encodes the result.
func (r *servedRun) perform(ctx context.Context) (*protocol.Result, error) {
	call := r.newCall(ctx)
	if err := r.inputs.Err(); err != nil {
		return nil, err
	}
	task := dispatch.Task{Kind: r.start.Task, Stage: r.start.Stage, Audit: r.start.Audit, Passed: r.start.Passed}
	result, err := perform(ctx, r.plugin, task, call)
	if err != nil || result == nil {
		return nil, err
	}
	m := r.output.Result(wire.Parts{
		Network: result.Network, Solution: result.Solution, Routes: result.Routes,
		Tables: result.Tables, Table: result.Table,
	})
	m.Explanation, m.Advice = wire.Text(result.Explanation), wire.EncodeAdvice(result.Explanation, result.Advice)
	host := capability.GapsOf(r.start.Capabilities)
	if feature, found := host.FeatureIn(m); found {
		return nil, fmt.Errorf("its result has %s, which this Penstock does not understand; upgrade Penstock",
			feature.Noun)
	}
	return capability.WithoutHints(host, m), nil
}

func (r *servedRun) newCall(ctx context.Context) *Call {
	call := &Call{Options: decodeSetting(r.start.Options), Warn: r.warn}
	for _, input := range r.start.Inputs {
		call.Inputs = append(call.Inputs, decodeValue(r.inputs, input))
	}
	call.Progress = func(counters map[string]int64) {
		progress := &protocol.Progress{Counters: wire.Counters(counters)}
		r.send(&protocol.RunResponse{Kind: &protocol.RunResponse_Progress{Progress: progress}})
	}
	call.Note = func(label, text string) {
		r.send(&protocol.RunResponse{
			Kind: &protocol.RunResponse_Note{Note: &protocol.Note{Label: wire.Text(label), Text: wire.Text(text)}},
		})
	}
	call.Selector = func(option string) (paths.Spec, paths.Selector, error) {
		return r.selector(ctx, option, call.Options.Get(option).Get("with"))
	}
	return call
}

func (r *servedRun) warn(faults ...flow.Fault) {
	for _, f := range faults {
		m := wire.EncodeFault(f, true)
		r.send(&protocol.RunResponse{Kind: &protocol.RunResponse_Diagnostic{Diagnostic: m}})
	}
}

func (r *servedRun) selector(ctx context.Context, option string, options Setting) (paths.Spec, paths.Selector, error) {
	chosen := r.start.Selectors[option]
	if chosen == nil {
		return paths.Spec{}, nil, nil
	}
	spec := paths.Spec{
		Name: chosen.Spec.GetName(), Summary: chosen.Spec.GetSummary(), Cheapest: chosen.Spec.GetCheapest(),
	}
	if chosen.Own != "" {
		selector, err := r.newSelector(chosen.Own, options)
		return spec, selector, err
	}
	return spec, relayedSelector{ctx, r, option}, nil
}

// relayedSelector asks its questions through the host.
type relayedSelector struct {
	ctx    context.Context
	run    *servedRun
	option string
}

func (s relayedSelector) Select(g *paths.Residual, q paths.Query) ([]int32, error) {
	r := s.run
	r.asking.Lock()
	defer r.asking.Unlock()
	if r.proxies == nil {
		r.proxies = map[string]*relay.Proxy{}
	}
	if r.proxies[s.option] == nil {
		r.proxies[s.option] = &relay.Proxy{
			Ask: s.ask, Folder: string(r.start.Folder), Scratch: r.start.Scratch, Inputs: r.inputs,
		}
	}
	return r.proxies[s.option].Select(g, q)
}

// ask sends a question and waits for the answer. If the selector fails, the host cancels the call instead.
func (s relayedSelector) ask(q *protocol.Question) ([]int32, error) {
	q.Option = s.option
	s.run.send(&protocol.RunResponse{Kind: &protocol.RunResponse_Question{Question: q}})
	select {
	case answer := <-s.run.answers:
		return answer.GetPath(), nil
	case <-s.ctx.Done():
		return nil, s.ctx.Err()
	}
}

func decodeValue(r *wire.Reader, m *protocol.Value) *Value {
	v := &Value{Table: r.Table(m.Table)}
	if v.Table == nil {
		v.Network, v.Solution = r.Chain(m.Networks), r.Solution(m.Solution)
		v.Routes, v.Tables = r.Routes(m.Routes), r.Tables(m.Tables)
	}
	if m.Earlier != nil {
		v.Earlier = &Plan{Network: r.Network(m.Earlier.Network), Solution: r.Solution(m.Earlier.Solution)}
	}
	for _, note := range m.Notes {
		v.Notes = append(v.Notes, Note{note.Label, note.Text})
	}
	for _, step := range m.History {
		v.History = append(v.History, Step{step.Id, step.Stage, step.Counters})
	}
	return v
}
