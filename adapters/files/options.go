package files

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

var namedDelimiters = map[string]string{"tab": "\t", `\t`: "\t", "space": " ", "comma": ",", "semicolon": ";"}

func badOption(message string, args ...any) error {
	return fault.Error(flow.CodeBadOption, "", 0, message, args...)
}

func (d Dialect) check() (checked format.Dialect, err error) {
	checked.FormulaGuard = !d.NoFormulaGuard
	if delimiter := cmp.Or(namedDelimiters[strings.ToLower(d.Delimiter)], d.Delimiter); delimiter != "" {
		if len(delimiter) > 1 || !strings.Contains("\t\x1f !#$%&*,/:;\\^|~", delimiter) {
			return checked, badOption(`the delimiter must be "tab", "space" or one mark such as "," or ";", not %s`,
				phrase.Quote(delimiter))
		}
		checked.Delimiter = delimiter[0]
	}
	switch strings.ToLower(d.Decimal) {
	case "":
	case "point", "dot", ".":
		checked.Decimal = numeral.Point
	case "comma", ",":
		checked.Decimal = numeral.Comma
	default:
		return checked, badOption(`the decimal mark must be "point" or "comma", not %s`, phrase.Quote(d.Decimal))
	}
	checked.Encoding, err = stream.Encoding(d.Encoding)
	return checked, err
}

// checkChoice accepts the empty string too. What is chosen is named by a noun, or by advice.
func checkChoice[T ~string](what any, given T, choices []T) error {
	if given == "" || slices.Contains(choices, given) {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return badOption("the %s %s is none of %s%s", what, phrase.Quote(string(given)), strings.Join(names, ", "),
		phrase.DidYouMean(string(given), slices.Values(names)))
}

// checkModel returns the options that say what the tables mean.
func (o ReadOptions) checkModel() (checked assemble.Options, err error) {
	balances := []Balance{Exact, AtMost}
	err = cmp.Or(
		checkChoice("problem", o.Problem, flow.Problems()),
		checkChoice("layout", o.Layout, []Layout{List, Matrix}),
		checkChoice("supply", o.Supply, balances),
		checkChoice("demand", o.Demand, balances),
		checkChoice("share", o.Share, []Share{Cheapest, Fair}),
		o.checkAmount())
	for _, key := range slices.Sorted(maps.Keys(o.Columns)) {
		err = cmp.Or(err, checkChoice(flow.Advise("key of %s", option.Columns), key, ColumnKeys()))
	}
	if err != nil {
		return checked, err
	}
	defaults, err := parseDefaults(o.Defaults)
	return assemble.Options{
		Problem: o.problem(), Undirected: o.Undirected, Supply: string(o.Supply), Demand: string(o.Demand),
		Sources: o.Sources, Sinks: o.Sinks, Columns: o.Columns, Defaults: defaults,
		Amount: o.Amount, Maximize: o.Maximize, Share: string(o.Share),
		Header: o.Header, NodesHeader: o.NodesHeader, Ignore: o.Ignore,
		Layout: string(o.Layout), Assign: o.Assign, CellRole: o.cellRole(),
	}, err
}

func (o ReadOptions) checkAmount() error {
	switch {
	case o.Amount == nil:
		return nil
	case o.Amount.Sign() < 0:
		return badOption("the amount cannot be %v; to send flow the other way, swap %s and %s",
			*o.Amount, option.Sources, option.Sinks)
	case o.Amount.IsInf():
		return badOption("the amount must be finite; to send as much as fits, use %s in place of %s",
			option.Problem(flow.MinCostMaxFlow), option.Amount)
	case o.Problem.HasValue():
		return badOption("%s sends as much as fits, and %s a fixed amount; leave out one of them",
			option.Problem(o.Problem), option.Amount)
	case o.Assign:
		return badOption("%s makes as many pairs as it can, and so takes no %s", option.Assign, option.Amount)
	}
	return nil
}

// problem returns the problem that the options name, or that an amount stands for.
func (o ReadOptions) problem() flow.Problem {
	if o.Amount != nil {
		return flow.MinCost
	}
	return o.Problem
}

func parseDefaults(texts map[string]string) (map[string]exact.Number, error) {
	defaults := map[string]exact.Number{}
	for _, key := range slices.Sorted(maps.Keys(texts)) {
		if err := checkChoice(flow.Advise("key of %s", option.Defaults), key, DefaultKeys()); err != nil {
			return nil, err
		}
		x, err := exact.Parse(strings.TrimSpace(texts[key]))
		if err != nil {
			return nil, badOption("the default %s is %s: %v", key, phrase.Quote(texts[key]), err)
		}
		isUnlimited := func(m *roles.Meaning) bool { return m.Default.IsInf() }
		if x.IsInf() && !slices.Contains(keysWhere(isUnlimited), key) {
			return nil, badOption("the default %s must be finite", key)
		}
		defaults[key] = x
	}
	return defaults, nil
}

// keysWhere lists the keys of the meanings of columns that pass a test.
func keysWhere(passes func(*roles.Meaning) bool) (keys []string) {
	for _, m := range slices.Concat(roles.Arcs.Meanings, roles.Nodes.Meanings) {
		if passes(&m) {
			keys = append(keys, m.Key)
		}
	}
	return keys
}
