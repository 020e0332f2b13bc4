package sensitivity

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// model restates a solved network, with all its features, as a circulation of least cost.
//
// A node keeps its index as its entry, where arcs and its supply arrive. Arcs and its demand leave from its exit,
// which is another node of the graph only if the throughput matters. Gains become costs.
type model struct {
	net   *flow.Network
	sol   *flow.Solution
	graph *graph
	// potentials are those of the certificate. They fit every edge except those at the two hubs.
	potentials []exact.Number

	// The hubs stand for the world outside: supplies come from origin, and demands go to destination.
	origin, destination int32
	// isBalanced says that every supply and every demand must be met exactly.
	isBalanced         bool
	exit               []int32
	netOutflow, inflow []exact.Number
	// arcEdges is by arc, and the other two are by node.
	arcEdges, throughEdges, supplyEdges []edgePair
}

// newModel gives an exit of its own to each node with a capacity, and to the closable ones that have a limit.
func newModel(net *flow.Network, sol *flow.Solution, closable []int32) *model {
	n := net.NumNodes()
	m := &model{
		net: net.WithDefaults(), sol: sol, graph: &graph{nodes: int32(n)},
		throughEdges: slices.Repeat([]edgePair{noEdges}, n), supplyEdges: slices.Repeat([]edgePair{noEdges}, n),
	}
	m.isBalanced = isBalanced(net)
	m.sumFlows()
	m.splitNodes(closable)
	m.arcEdges = make([]edgePair, net.NumArcs())
	for a := range m.arcEdges {
		m.arcEdges[a] = m.graph.addLink(m.arcLink(a))
	}
	m.addHubs()
	m.graph.index()
	m.copyPotentials()
	return m
}

func (m *model) sumFlows() {
	m.netOutflow, m.inflow = make([]exact.Number, m.net.NumNodes()), make([]exact.Number, m.net.NumNodes())
	for a, amount := range m.sol.Flow.All() {
		from, to := m.net.From[a], m.net.To[a]
		if amount.Sign() < 0 {
			from, to, amount = to, from, amount.Neg()
		}
		m.netOutflow[from] = m.netOutflow[from].Add(amount)
		m.netOutflow[to] = m.netOutflow[to].Sub(amount)
		m.inflow[to] = m.inflow[to].Add(amount)
	}
}

func (m *model) splitNodes(closable []int32) {
	isSplit := make([]bool, m.net.NumNodes())
	for _, v := range closable {
		isSplit[v] = m.isOptional(v)
	}
	m.exit = make([]int32, len(isSplit))
	for v := range int32(len(isSplit)) {
		m.exit[v] = v
		if isSplit[v] || m.hasCapacity(v) {
			m.exit[v] = m.graph.addNode()
			m.throughEdges[v] = m.graph.addLink(m.throughLink(v))
		}
	}
}

func (m *model) addHubs() {
	g, net := m.graph, m.net
	m.origin = g.addNode()
	m.destination = m.origin
	if net.HasTerminals() || net.Problem.HasValue() || m.isBalanced {
		m.destination = g.addNode()
	}
	if net.Problem.HasValue() {
		g.addEdge(m.destination, m.origin, price{lost: -1}, exact.Inf(), exact.Inf())
	}
	if net.HasTerminals() {
		m.joinTerminals(m.origin, net.Sources)
		m.joinTerminals(m.destination, net.Sinks)
		return
	}
	for v := range int32(net.NumNodes()) {
		// In a balanced network an added unit needs its match on the other side, and these edges offer that.
		// No other search can use them, as nothing leads into origin or out of destination.
		switch sign := m.supply(v).Sign(); {
		case m.isOptional(v):
			m.supplyEdges[v] = g.addLink(m.supplyLink(v))
		case m.isBalanced && sign > 0:
			g.addEdge(m.origin, v, price{cost: net.Economics(int(v)).SupplyCost}, exact.Inf(), zero)
		case m.isBalanced && sign < 0:
			g.addEdge(m.exit[v], m.destination, price{}, exact.Inf(), zero)
		case net.MayKeepSurplus(int(v)):
			g.addEdge(m.exit[v], m.origin, price{cost: net.Economics(int(v)).SurplusCost},
				exact.Inf(), m.netOutflow[v].Neg())
		}
	}
}

// joinTerminals lets each terminal send and receive without limit.
func (m *model) joinTerminals(hub int32, terminals []int32) {
	for _, v := range slices.Compact(slices.Sorted(slices.Values(terminals))) {
		m.graph.addLink(oneWay(hub, v, exact.Inf(), positivePart(m.netOutflow[v])))
		m.graph.addLink(oneWay(m.exit[v], hub, exact.Inf(), positivePart(m.netOutflow[v].Neg())))
	}
}

func (m *model) copyPotentials() {
	m.potentials = make([]exact.Number, m.graph.nodes)
	if !m.net.Problem.HasCost() {
		return
	}
	proof := &m.sol.Certificate
	for v, potential := range proof.Potentials.All() {
		m.potentials[v] = m.net.InObjective(potential)
		if proof.Tolls.Len() > 0 {
			potential = potential.Add(proof.Tolls.At(v))
		}
		m.potentials[m.exit[v]] = m.net.InObjective(potential)
	}
}

// supply is zero where the problem ignores supplies.
func (m *model) supply(v int32) exact.Number {
	if m.net.HasTerminals() {
		return zero
	}
	return m.net.Supply.At(int(v))
}

// isOptional reports whether a node has a supply or a demand that is only a limit.
func (m *model) isOptional(v int32) bool {
	return m.supply(v).Sign() > 0 && (m.net.Problem.HasValue() || m.net.SupplyAtMost) || m.net.MayGoShort(int(v))
}

// shortageCost is what each unit of a node's demand costs unless it is served.
func (m *model) shortageCost(v int32) exact.Number {
	if cost := m.net.Economics(int(v)).ShortageCost; !cost.IsInf() && m.supply(v).Sign() < 0 {
		return cost
	}
	return zero
}

// handlingCost is what each unit pays for leaving a node on an arc.
func (m *model) handlingCost(v int) exact.Number {
	if !m.net.Problem.HasCost() {
		return zero
	}
	return m.net.Economics(v).HandlingCost
}

func isBalanced(net *flow.Network) bool {
	for v := range net.NumNodes() {
		if net.MayGoShort(v) || net.MayKeepSurplus(v) {
			return false
		}
	}
	return net.Problem == flow.MinCost && !net.SupplyAtMost && !net.DemandAtMost
}

func (m *model) hasCapacity(v int32) bool { return !m.net.NodeCapacity.At(int(v)).IsInf() }

func (m *model) arcLink(a int) link {
	arc, cost := m.net.Arc(a), zero
	if m.net.Problem.HasCost() {
		cost = m.net.InObjective(arc.Cost)
	}
	l := link{
		forward:  direction{m.exit[arc.From], int32(arc.To), cost},
		backward: direction{m.exit[arc.To], int32(arc.From), cost.Neg()},
		least:    arc.Lower, most: arc.Capacity, flow: m.sol.Flow.At(a),
	}
	if arc.Undirected {
		l.least, l.backward.cost = arc.Capacity.Neg(), cost
	}
	if m.net.HandlingCost.Len() > 0 {
		l.forward.cost = l.forward.cost.Add(m.handlingCost(arc.From))
		l.backward.cost = l.backward.cost.Add(m.handlingCost(arc.To))
	}
	return l
}

func (m *model) throughLink(v int32) link {
	return oneWay(v, m.exit[v], m.net.NodeCapacity.At(int(v)), m.inflow[v].Add(positivePart(m.netOutflow[v])))
}

// supplyLink returns the link that brings a node's supply or takes its demand.
func (m *model) supplyLink(v int32) link {
	from, to := m.origin, m.destination
	if m.isBalanced {
		from, to = to, from // the cycle closes through the hub of the other side
	}
	supply := m.supply(v)
	if supply.Sign() > 0 {
		l := oneWay(from, v, supply, m.netOutflow[v])
		l.forward.cost = m.net.Economics(int(v)).SupplyCost
		return l
	}
	l := oneWay(m.exit[v], to, supply.Neg(), m.netOutflow[v].Neg())
	l.forward.cost = m.shortageCost(v).Neg()
	return l
}
