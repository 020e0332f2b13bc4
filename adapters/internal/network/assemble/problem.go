package assemble

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// choices returns the columns chosen for one of the document's own tables: the
// user's choices, if they are meant for it, over the file's note of its own.
func (a *assembly) choices(document *table.Document, scheme *roles.Scheme, isUsers bool) map[string]string {
	rows := document.Arcs
	if scheme == &roles.Nodes {
		rows = document.Nodes
	}
	var noted map[string]string
	_ = json.Unmarshal([]byte(document.Settings["columns"]), &noted) // anything else is another program's attribute
	chosen, claimed := map[string]string{}, map[string]bool{}
	for _, m := range scheme.Meanings {
		if name, isChosen := a.options.Columns[m.Key]; isChosen && isUsers {
			chosen[m.Key], claimed[roles.Fold(name)] = name, name != ""
		}
	}
	for _, m := range scheme.Meanings {
		_, isChosen := chosen[m.Key]
		if name, isNoted := noted[m.Key]; isNoted && !isChosen && !claimed[roles.Fold(name)] {
			chosen[m.Key] = name
			// A graph has no attribute for a column whose cells were all blank.
			if rows != nil && rows.Keys > 0 && roles.Find(rows.Names, name) == nil {
				chosen[m.Key] = ""
			}
		}
	}
	return chosen
}

// adoptProblem takes from the graph's attributes what the options leave open.
// Other programs may use the same names, so a value that makes no sense is passed over.
func (a *assembly) adoptProblem(settings map[string]string) {
	net, o := a.Network, &a.options
	problem := flow.Problem(settings["problem"])
	if problem.IsKnown() && (problem != flow.MinCost || len(o.Sources)+len(o.Sinks) == 0) {
		net.Problem = problem
	}
	net.SupplyAtMost = net.SupplyAtMost || settings["supply"] == "at-most"
	net.DemandAtMost = net.DemandAtMost || settings["demand"] == "at-most"
	if len(o.Sources) == 0 {
		o.Sources = idsIn(settings["sources"], net)
	}
	if len(o.Sinks) == 0 {
		o.Sinks = idsIn(settings["sinks"], net)
	}
	net.Maximize = strings.EqualFold(settings["maximize"], "true")
	net.FairShare = settings["share"] == "fair"
	a.adoptAmount(settings)
}

// adoptAmount takes the amount that a file states, unless the options ask for something else. The name
// may mean anything to another program, so it counts only beside the problem min-cost, which takes one.
func (a *assembly) adoptAmount(settings map[string]string) {
	o := &a.options
	amount, err := exact.Parse(settings["amount"])
	switch {
	case err != nil || o.Amount != nil || o.Problem.HasValue() || o.Assign:
	case flow.Problem(settings["problem"]) == flow.MinCost && len(o.Sources)+len(o.Sinks) > 0:
		a.Network.Amount = &amount
	case len(o.Sources)+len(o.Sinks) > 0:
		a.warn(flow.CodeUnusedData, a.arcsFile(),
			`the attribute "amount" is not used; to send exactly that much, say %s`, option.AmountOf(amount))
	}
}

// idsIn reads a setting that is one node's id, or a JSON list of ids.
func idsIn(setting string, net *flow.Network) (list []string) {
	if setting != "" && net.IDs.Index(setting) >= 0 {
		return []string{setting}
	}
	var values []json.RawMessage
	if json.Unmarshal([]byte(setting), &values) != nil {
		return nil
	}
	for _, value := range values {
		id := string(value)
		_ = json.Unmarshal(value, &id) // an id that is no string stands as it is written
		list = append(list, id)
	}
	return list
}

func (a *assembly) finish(nodes *table.Rows) (*Result, error) {
	if nodes != nil {
		if err := a.overlay(nodes, a.options.Columns, numeral.NoMark); err != nil {
			return nil, err
		}
	}
	a.applyDefaults()
	faults := slices.Concat(a.setTerminals(&a.Network.Sources, a.options.Sources, option.Sources),
		a.setTerminals(&a.Network.Sinks, a.options.Sinks, option.Sinks), a.unusedChoices(), a.unknownIgnored())
	if len(faults) > 0 {
		return nil, fault.Join(faults)
	}
	a.setProblem()
	if err := a.expandRows(); err != nil {
		return nil, err
	}
	if err := a.poseAssignment(); err != nil {
		return nil, err
	}
	a.warnOfNoSupplies()
	if err := a.checkColumns(); err != nil {
		return nil, err
	}
	a.warnOfUnusedGain()
	return &a.Result, nil
}

// warnOfNoSupplies keeps quiet about a table of sites, whose supplies and demands a calendar is still to give.
// No solver takes such a network as it is, since nothing decides its problem. A plan over time may ask for
// the best effort, though, and then a solver warns of the columns for stock if nothing has used them.
func (a *assembly) warnOfNoSupplies() {
	net := a.Network
	if a.separateNodes == nil || net.Supply.Len() > 0 || net.HasTerminals() {
		return
	}
	isOfSites := slices.ContainsFunc(net.NodeTable.Columns, func(c flow.Column) bool {
		return roles.IsOfPeriods(c.Name) || c.Role == flow.RoleSupplyCost || c.Role == flow.RoleShortageCost
	})
	hasStock := slices.ContainsFunc(net.NodeTable.Columns, func(c flow.Column) bool {
		return roles.IsOfPeriods(c.Name)
	})
	if isQuiet := net.Problem == "" && isOfSites || net.Problem == flow.MinCostMaxFlow && hasStock; !isQuiet {
		a.warn(flow.CodeMissingColumn, a.separateNodes.Header(),
			`no column is "supply" or "demand", so all supplies are 0; name one with %s`,
			option.Column("supply", "NAME"))
	}
}

// applyDefaults fills the columns that the tables lack, and marks the edges.
func (a *assembly) applyDefaults() {
	net := a.Network
	for field, c := range net.NumberColumns() {
		_, isSet := a.options.Defaults[field.Key]
		x := a.defaultOf(field)
		if field.Role == flow.RoleSupply {
			isSet = !x.IsZero() // a column of supplies would imply a problem
		}
		if isSet && c.Len() == 0 {
			*c = exact.Repeat(x, field.Rows(net))
		}
	}
	if a.options.Undirected {
		net.Undirected = slices.Repeat([]bool{true}, net.NumArcs())
	}
	if !slices.Contains(net.Undirected, true) {
		net.Undirected = nil
	}
}

func (a *assembly) setTerminals(terminals *[]int32, given []string, named flow.Option) (faults []flow.Fault) {
	net := a.Network
	if len(given) == 0 {
		return nil
	}
	find, seen := finder(net, len(given)), map[int]bool{}
	*terminals = nil
	for _, id := range given {
		v := find(id)
		for _, form := range []norm.Form{norm.NFC, norm.NFD} {
			if v < 0 && !form.IsNormalString(id) {
				v = find(form.String(id))
			}
		}
		switch {
		case v < 0 && len(faults) <= fault.Most:
			hint := flow.Advise("%s", phrase.DidYouMean(id, idsBetween(net, 0, net.NumNodes())))
			if first, _, isList := strings.Cut(id, ","); isList && find(first) >= 0 {
				hint = flow.Advise("; for several, give each id to %s on its own", named)
			}
			faults = append(faults,
				a.arcsFile().Fault(flow.CodeUnknownNode,
					"the %s %s is not a node%s", named.Name, phrase.Quote(id), hint))
		case v >= 0 && !seen[v]:
			*terminals, seen[v] = append(*terminals, int32(v)), true
		}
	}
	return faults
}

func (a *assembly) unusedChoices() (faults []flow.Fault) {
	for _, m := range roles.Nodes.Meanings {
		if _, used := a.Used[m.Key]; !used && a.options.Columns[m.Key] != "" {
			faults = append(faults, fault.New(flow.CodeBadOption, "", 0,
				"%s names a column of the table of nodes, and there is none; give one with %s",
				option.Column(m.Key, a.options.Columns[m.Key]), option.Nodes))
		}
	}
	return faults
}

// unknownIgnored refuses to ignore a column that no table has, since the name is likely misspelt.
func (a *assembly) unknownIgnored() (faults []flow.Fault) {
	names := slices.Clone(a.ignoredLabels)
	for _, c := range slices.Concat(a.Network.ArcTable.Columns, a.Network.NodeTable.Columns) {
		names = append(names, c.Name)
	}
	for _, name := range a.options.Ignore {
		if roles.Find(names, name) == nil {
			faults = append(faults, a.arcsFile().Fault(flow.CodeBadOption, "%s names no column%s",
				option.Ignore(name), phrase.DidYouMean(name, slices.Values(names))))
		}
	}
	return faults
}

func (a *assembly) setProblem() {
	net, o := a.Network, &a.options
	net.SupplyAtMost = o.Supply == "at-most" || o.Supply == "" && net.SupplyAtMost
	net.DemandAtMost = o.Demand == "at-most" || o.Demand == "" && net.DemandAtMost
	net.FairShare = o.Share == "fair" || o.Share == "" && net.FairShare
	net.Maximize, net.Amount = net.Maximize || o.Maximize, cmp.Or(o.Amount, net.Amount)
	switch {
	case o.Problem != "":
		net.Problem = o.Problem
	case net.Problem == "":
		net.Problem = net.ImpliedProblem()
	}
}

// checkColumns refuses a network that lacks the numbers which its problem is about.
func (a *assembly) checkColumns() error {
	net := a.Network
	var key, example string
	switch {
	case net.NumArcs() == 0:
		a.warn(flow.CodeEmpty, a.arcsFile(), "there are no arcs")
		return nil
	case net.Problem == flow.MaxFlow && net.Capacity.Len() == 0:
		key, example = "capacity", "1"
	case net.Problem.HasCost() && net.Cost.Len() == 0:
		key, example = "cost", "0"
	default:
		return nil
	}
	if a.arcs == nil {
		return fault.Error(flow.CodeMissingColumn, net.ArcTable.File, 0,
			"%s needs a %s for each arc, and this file has none; give all arcs one with %s",
			net.Problem, key, option.Default(key, example))
	}
	if name, found := a.gainColumn(); found && key == "cost" {
		return a.refuseForGain(name)
	}
	return fault.Error(flow.CodeMissingColumn, net.ArcTable.File, a.arcs.rows.Line,
		"%s needs a %s for each arc, and there is %s, or give all arcs one with %s",
		net.Problem, key, a.arcs.binding.Missing(key), option.Default(key, example))
}
