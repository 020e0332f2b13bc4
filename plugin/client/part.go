package client

import (
	"cmp"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/deferred"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// part is what one stage gave. It starts in memory or as a message, and gains
// the other form when a plugin on the other side of the boundary needs it.
type part struct {
	holders atomic.Int64

	hasNetwork, hasRoutes, hasTables bool
	defersRoutes                     bool // see package deferred
	problem                          flow.Problem
	maximize, hasEconomics           bool
	amount                           *exact.Number
	nodes, arcs                      int
	table                            *TableSummary // nil if no table was given
	reduction                        string
	outcome                          *flow.Solution // without columns; nil if no solution was given
	explanation                      explanation

	mu      sync.Mutex // guards the making of either form, which then never changes
	result  *plugin.Result
	message *protocol.Result
	store   *Store
	files   []string // those that message names, each held once in store
}

// explanation says why a solution is infeasible or unbounded.
type explanation struct {
	text string
	// advice is the text with its options as data, or nil.
	advice *flow.Advice
}

// partOf returns a part with one holder.
func partOf(r *plugin.Result) *part {
	result := plugin.Result{}
	if r != nil {
		result = *r
	}
	p := &part{result: &result, hasRoutes: result.Routes != nil, hasTables: len(result.Tables) > 0}
	p.defersRoutes = deferred.Is(result.Routes)
	p.explanation = explanation{result.Explanation, result.Advice}
	p.holders.Store(1)
	if n := result.Network; n != nil {
		p.hasNetwork, p.problem, p.nodes, p.arcs = true, n.Problem, n.NumNodes(), n.NumArcs()
		p.maximize, p.amount = n.Maximize, n.Amount
		p.hasEconomics = hasEconomics(n)
		if n.Reduction != nil {
			p.reduction = n.Reduction.Name
		}
	}
	if t := result.Table; t != nil {
		p.table = &TableSummary{Rows: t.NumRows(), Columns: len(t.Columns)}
	}
	if s := result.Solution; s != nil {
		p.outcome = &flow.Solution{
			Problem: s.Problem, Status: s.Status, Value: s.Value, Cost: s.Cost, Moved: s.Moved,
			Algorithm: s.Algorithm, Stats: s.Stats, Elapsed: s.Elapsed,
		}
	}
	return p
}

// partOfMessage returns a part with one holder, which takes over the holds on files.
func partOfMessage(m *protocol.Result, store *Store, files []string) (*part, error) {
	p := &part{message: m, store: store, files: files, hasRoutes: m.Routes != nil, hasTables: len(m.Tables) > 0}
	p.defersRoutes = m.Routes != nil && blobSize(m.Routes.Lengths) == 0
	p.explanation.text, p.explanation.advice = wire.DecodeAdvice(m.Explanation, m.Advice)
	p.holders.Store(1)
	if n := m.Network; n != nil {
		p.hasNetwork, p.problem = true, flow.Problem(n.Problem)
		p.nodes, p.arcs = countTexts(n.Ids), blobSize(n.Tails)/4
		p.hasEconomics = n.FairShare || countTexts(n.Layout.GetPeriods()) > 0 ||
			cmp.Or(n.SupplyCost, n.HandlingCost, n.ShortageCost, n.SurplusCost, n.Priority) != nil
	}
	if t := m.Table; t != nil {
		p.table = &TableSummary{Columns: len(t.Columns)}
		if len(t.Columns) > 0 {
			p.table.Rows = countTexts(t.Columns[0].GetCells())
		}
	}
	r := wire.NewCopyingReader(store.folder)
	p.maximize, p.amount = m.Network.GetMaximize(), r.Amount(m.Network)
	p.outcome = r.Outcome(m.Solution)
	if r.Err() != nil {
		p.release()
		return nil, r.Err()
	}
	return p, nil
}

func hasEconomics(n *flow.Network) bool {
	for field, column := range n.NumberColumns() {
		if field.IsEconomic && column.Len() > 0 {
			return true
		}
	}
	return n.FairShare || n.Layout != nil && n.Layout.Periods.Len() > 0
}

func countTexts(m *protocol.Texts) int { return int(m.GetNumbered()) + blobSize(m.GetEnds())/8 }

func blobSize(b *protocol.Blob) int {
	if b.GetFile() == "" {
		return len(b.GetInline())
	}
	return int(b.Size)
}

// setReduction marks the part's network as a reduction made by the named stage or, if the
// name is empty, as no reduction. The part must not be shared yet.
func (p *part) setReduction(name string) {
	p.reduction = name
	if p.message != nil {
		old := p.message.Network.Reduction
		p.message.Network.Reduction = nil
		if name != "" {
			p.message.Network.Reduction = &protocol.Reduction{Name: name, Arcs: old.GetArcs(), Data: old.GetData()}
		}
		return
	}
	old := p.result.Network.Reduction
	if old == nil && name == "" {
		return
	}
	net := *p.result.Network
	net.Reduction = nil
	if name != "" {
		net.Reduction = &flow.Reduction{}
		if old != nil {
			*net.Reduction = *old
		}
		net.Reduction.Name = name
	}
	p.result.Network = &net
}

// release does nothing to a nil part.
func (p *part) release() {
	if p != nil && p.holders.Add(-1) == 0 && p.store != nil {
		p.store.release(p.files)
	}
}

// load decodes the message into this process's memory, unless the result is there already.
func (p *part) load() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.result != nil {
		return nil
	}
	r, m := wire.NewCopyingReader(p.store.folder), p.message
	result := &plugin.Result{
		Network: r.Network(m.Network), Solution: r.Solution(m.Solution),
		Routes: r.Routes(m.Routes), Tables: r.Tables(m.Tables), Table: r.Table(m.Table),
	}
	if err := errors.Join(p.store.unchanged(p.files), r.Err()); err != nil {
		return err
	}
	p.result = result
	return nil
}

// save encodes the result as a message and files in the store, unless that has been done already.
func (p *part) save(store *Store) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.message != nil && p.store != store {
		return errors.New("the value belongs to another run")
	} else if p.message != nil {
		return nil
	}
	name := store.newName()
	w := wire.NewWriter(store.folder, name, nil)
	m := w.Result(p.columns())
	err := w.Close()
	if err == nil {
		p.files, err = store.adopt(m, name, nil, true)
	}
	if err != nil {
		store.discard(name)
		return err
	}
	p.message, p.store = m, store
	return nil
}

// outline returns the part's message if it has one, and otherwise a message without arrays.
func (p *part) outline() *protocol.Result {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.message != nil {
		return p.message
	}
	return wire.NewOutliner().Result(p.columns())
}

func (p *part) columns() wire.Parts {
	r := p.result
	return wire.Parts{Network: r.Network, Solution: r.Solution, Routes: r.Routes, Tables: r.Tables, Table: r.Table}
}
