package files

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// dialect is a [Dialect], checked.
type dialect struct {
	delimiter byte
	decimal   numeral.Mark
	encoding  encoding.Encoding
	guard     bool
}

func (d Dialect) check() (checked dialect, err error) {
	checked = dialect{guard: !d.NoFormulaGuard}
	delimiter := d.Delimiter
	if named, ok := map[string]string{"tab": "\t", `\t`: "\t", "space": " ", "comma": ",", "semicolon": ";"}[strings.ToLower(delimiter)]; ok {
		delimiter = named
	}
	if delimiter != "" {
		if checked.delimiter = delimiter[0]; len(delimiter) > 1 || !strings.Contains("\t\x1f !#$%&*,/:;\\^|~", delimiter) {
			return checked, fault.Error("", 0, `the delimiter must be "tab", "space" or one mark such as "," or ";", not %s`, phrase.Quote(delimiter))
		}
	}
	switch strings.ToLower(d.Decimal) {
	case "":
	case "point", "dot", ".":
		checked.decimal = numeral.Point
	case "comma", ",":
		checked.decimal = numeral.Comma
	default:
		return checked, fault.Error("", 0, `the decimal mark must be "point" or "comma", not %s`, phrase.Quote(d.Decimal))
	}
	checked.encoding, err = stream.Encoding(d.Encoding)
	return checked, err
}

// checkChoice accepts the empty string too.
func checkChoice[T ~string](noun string, given T, choices []T) error {
	if given == "" || slices.Contains(choices, given) {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return fault.Error("", 0, "the %s %s is none of %s%s", noun, phrase.Quote(string(given)), strings.Join(names, ", "),
		phrase.DidYouMean(string(given), slices.Values(names)))
}

func newReading(o ReadOptions) (r *reading, err error) {
	r = &reading{ReadOptions: o, checked: assemble.Options{
		Problem: o.Problem, Undirected: o.Undirected, Supply: string(o.Supply), Demand: string(o.Demand),
		Sources: o.Sources, Sinks: o.Sinks, Columns: o.Columns, Defaults: map[string]exact.Number{},
	}}
	balances := []Balance{Exact, AtMost}
	if err := cmp.Or(checkChoice("problem", o.Problem, flow.Problems()), checkChoice("supply", o.Supply, balances), checkChoice("demand", o.Demand, balances)); err != nil {
		return nil, err
	}
	for _, key := range slices.Sorted(maps.Keys(o.Columns)) {
		if err := checkChoice("key of --column", key, ColumnKeys()); err != nil {
			return nil, err
		}
	}
	for _, key := range slices.Sorted(maps.Keys(o.Defaults)) {
		if err := checkChoice("key of --default", key, DefaultKeys()); err != nil {
			return nil, err
		}
		x, err := exact.Parse(strings.TrimSpace(o.Defaults[key]))
		if err != nil {
			return nil, fault.Error("", 0, "the default %s is %s: %v", key, phrase.Quote(o.Defaults[key]), err)
		}
		if r.checked.Defaults[key] = x; x.IsInf() && !strings.HasSuffix(key, "capacity") {
			return nil, fault.Error("", 0, "the default %s must be finite", key)
		}
	}
	r.dialect, err = o.check()
	r.checked.Decimal = r.dialect.decimal
	return r, err
}
