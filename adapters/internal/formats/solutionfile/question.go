package solutionfile

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// A version changes only when older readers would misread a file. New fields do not change it.
const (
	// plainVersion is that of a file whose "problem" says all that was asked.
	plainVersion = 1
	// qualifiedVersion is that of a file with "maximize" or "amount", which an older reader would pass over.
	qualifiedVersion = 2
	// economicVersion is that of a file with "node_costs", "priorities" or "share".
	economicVersion = 3
)

// mayBeNewer follows a word that a later release may add without a new version.
const mayBeNewer = "; if the file is from a newer Penstock, upgrade this one"

// question is what a solution answers.
type question struct {
	problem  flow.Problem
	maximize bool
	amount   *exact.Number

	nodeCosts, priorities, fairShare bool
}

// questionFields are the fields of a file that state its question.
var questionFields = []string{"version", "problem", "maximize", "amount", "node_costs", "priorities", "share"}

// questionOf returns what a network asks, were its problem the given one.
func questionOf(net *flow.Network, problem flow.Problem) question {
	posed := *net
	posed.Problem = problem
	isRanked := posed.RanksDemands()
	return question{
		problem: problem, maximize: net.Maximize && problem.HasCost(), amount: net.Amount,
		nodeCosts:  posed.HasNodeCosts(),
		priorities: isRanked && !net.Priority.Every(exact.Inf()), fairShare: isRanked && net.FairShare,
	}
}

func (q question) version() int {
	switch {
	case q.nodeCosts || q.priorities || q.fairShare:
		return economicVersion
	case q.maximize || q.amount != nil:
		return qualifiedVersion
	}
	return plainVersion
}

// statedQuestion checks the version of a solution file, and returns what the file answers.
func statedQuestion(file string, data []byte) (q question, err error) {
	s := jsontext.NewScanner(file, data)
	if s.Peek() != '{' {
		return q, fault.Error(flow.CodeWrongFormat, file, 0, "is not a solution file, which is a JSON object")
	}
	stated := map[string]string{}
	for key := range s.Fields() {
		name := string(key)
		if value, _ := s.Value(); slices.Contains(questionFields, name) {
			stated[name] = string(value)
		}
		if stated["version"] == "1" && stated["problem"] != "" {
			break
		}
	}
	q.problem = flow.Problem(stated["problem"])
	version, err := exact.Parse(stated["version"])
	if err == nil && version.Cmp(exact.Int(qualifiedVersion)) >= 0 {
		if err := q.qualify(file, stated); err != nil {
			return q, err
		}
	}
	switch {
	case err == nil && version.Cmp(exact.Int(int64(q.version()))) > 0:
		// That includes a file of a known version which qualifies its problem in some unknown way.
		return q, fault.Error(flow.CodeNewerVersion, file, 0,
			"is a solution file of version %v, from a newer Penstock; this one cannot read it, so upgrade it", version)
	case s.Err() != nil:
		return q, s.Err()
	case err != nil || !version.Equal(exact.Int(int64(q.version()))):
		return q, fault.Error(flow.CodeWrongFormat, file, 0,
			`is not a solution file: it lacks "version": %d`, plainVersion)
	case q.problem == "":
		return q, fault.Error(flow.CodeWrongFormat, file, 0, `is not a solution file: it has no "problem"`)
	case !q.problem.IsKnown():
		return q, fault.Error(flow.CodeNewerVersion, file, 0,
			"the problem %s is unknown"+mayBeNewer, phrase.Quote(string(q.problem)))
	}
	return q, nil
}

// qualify reads the fields that the later versions add to the problem.
func (q *question) qualify(file string, stated map[string]string) error {
	q.maximize = stated["maximize"] == "true"
	q.nodeCosts, q.priorities = stated["node_costs"] == "true", stated["priorities"] == "true"
	share, hasShare := stated["share"]
	q.fairShare = share == "fair"
	if hasShare && !q.fairShare {
		return fault.Error(flow.CodeNewerVersion, file, 0, "the share %s is unknown"+mayBeNewer, phrase.Quote(share))
	}
	text, hasAmount := stated["amount"]
	if !hasAmount {
		return nil
	}
	q.amount = new(exact.Number)
	if q.amount.UnmarshalText([]byte(text)) != nil {
		return fault.Error(flow.CodeMalformed, file, 0, "the amount %s is not a number", phrase.Quote(text))
	}
	return nil
}

// differenceFrom says how a network asks for something else than the file answers, or returns nil.
func (q question) differenceFrom(net *flow.Network) *flow.Advice {
	asked := questionOf(net, q.problem)
	hasOtherAmount := q.amount != nil && (asked.amount == nil || !q.amount.Equal(*asked.amount))
	lacksMaximize := q.maximize && !asked.maximize
	switch {
	case hasOtherAmount && lacksMaximize:
		return flow.Advise("it sends an amount of %v for the greatest gain; was it solved with %s %s?",
			*q.amount, option.AmountOf(*q.amount), option.Maximize)
	case hasOtherAmount:
		return flow.Advise("it sends an amount of %v; was it solved with %s?", *q.amount, option.AmountOf(*q.amount))
	case q.amount == nil && asked.amount != nil:
		return flow.Advise("it sends no fixed amount; was it solved without %s?", option.Amount)
	case net.Problem != "" && net.Problem != q.problem:
		return flow.Advise("it solves %s, and the network's problem is %s", q.problem, net.Problem)
	case lacksMaximize:
		return flow.Advise("it has the greatest gain, and not the least cost; was it solved with %s?", option.Maximize)
	case asked.maximize && !q.maximize:
		return flow.Advise("it has the least cost, and not the greatest gain; was it solved without %s?",
			option.Maximize)
	}
	return q.economicsLackingIn(net, asked)
}

// economicsLackingIn says what the file answers and the network does not ask. The other way round is no misfit,
// since a plan may be optimal with economics that it was not solved for. The checker decides that.
func (q question) economicsLackingIn(net *flow.Network, asked question) *flow.Advice {
	switch {
	case q.nodeCosts && !asked.nodeCosts:
		return flow.Advise("it counts costs on nodes, and the network has none; "+
			"was it solved with other %s, or another table of nodes?", option.Columns)
	case q.priorities && net.Priority.Every(exact.Inf()):
		return flow.Advise("it serves demands by priority; was it solved with %s?",
			option.Column(string(flow.RolePriority), "NAME"))
	case q.fairShare && !net.FairShare:
		return flow.Advise("it shares a shortage fairly; was it solved with %s?", option.FairShare)
	}
	return nil
}
