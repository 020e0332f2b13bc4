package tables_test

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// naive is a table as rows of text, on which each stage is done in the plainest way.
// The last cell of each row, and of the header, is its place.
type naive [][]string

// randomTable has the columns kind (words), size (numbers, some spelt in two ways), and one of the given name.
// Some have so many rows that the work on them is shared out.
func randomTable(rng *rand.Rand, file, third string, rows int) naive {
	table := naive{{"kind", "size", third, "place"}}
	for row := range rows {
		table = append(table, []string{
			[]string{"rail", "road", "a barge with a long name", "007", "7", ""}[rng.IntN(6)],
			[]string{"1.5", "1.50", "2", "-3", "10", ""}[rng.IntN(6)],
			fmt.Sprintf("%d.%d", rng.IntN(50), rng.IntN(100)), fmt.Sprint(file, ":", row+2),
		})
	}
	return table
}

func (n naive) table(t *testing.T, file string) *flow.Table {
	var rows [][]string
	for _, row := range n {
		rows = append(rows, row[:len(row)-1])
	}
	table := typed(t, file, rows[0], rows[1:])
	table.Columns[0].SetType(flow.TypeText)
	table.Columns[1].SetType(flow.TypeNumber)
	return table
}

func (n naive) check(t *testing.T, what string, got *flow.Table) {
	t.Helper()
	withPlaces := *got
	withPlaces.Columns = append(slices.Clip(got.Columns),
		flow.Column{Name: "place", Cells: flow.TextsOf(places(got)...)})
	if shown := show(&withPlaces); shown != showRows(n) {
		t.Fatalf("%s:\n got %.600s\nwant %.600s", what, shown, showRows(n))
	}
}

func rat(cell string) *big.Rat {
	x, _ := new(big.Rat).SetString(cell)
	return x
}

func spell(x *big.Rat) string {
	places, _ := x.FloatPrec()
	return x.FloatString(places)
}

// keyOf is the same for equal cells of kind and size.
func keyOf(row []string) string {
	if row[1] == "" {
		return row[0] + "/"
	}
	return row[0] + "/" + rat(row[1]).String()
}

func with(row []string, cells ...string) []string {
	return slices.Insert(slices.Clone(row), len(row)-1, cells...)
}

func eachTable(t *testing.T, try func(rng *rand.Rand, n naive, table *flow.Table)) {
	for seed := range uint64(150) {
		rng, rows := rand.New(rand.NewPCG(seed, 15)), int(seed%30)
		if seed == 0 {
			rows = 20_000
		}
		n := randomTable(rng, "a.csv", "price", rows)
		table := n.table(t, "a.csv")
		try(rng, n, table)
		n.check(t, "the input afterwards", table)
	}
}

func TestFilterAndDeriveAgreeWithTheReference(t *testing.T) {
	eachTable(t, func(rng *rand.Rand, n naive, table *flow.Table) {
		// Filtering twice selects from places that have gaps already.
		for range 2 {
			limit := rng.IntN(60)
			n = slices.DeleteFunc(slices.Clone(n), func(row []string) bool {
				return row[0] != "kind" && (row[0] == "road" || rat(row[2]).Cmp(big.NewRat(int64(limit), 1)) >= 0)
			})
			where := tables.MustFormula(fmt.Sprintf(`price < %d and kind != "road"`, limit))
			table = must(tables.Filter(t.Context(), tables.Rows{Table: table}, where)).Table
			n.check(t, "filter", table)
		}
		want := naive{with(n[0], "cost")}
		for _, row := range n[1:] {
			cost := ""
			if row[1] != "" {
				cost = spell(new(big.Rat).Mul(rat(row[1]), rat(row[2])))
			}
			want = append(want, with(row, cost))
		}
		derived := must(tables.Derive(t.Context(), tables.Rows{Table: table},
			set(t, "cost", "size", "cost", "cost * price")...))
		want.check(t, "derive", derived.Table)
	})
}

func TestJoinAgreesWithTheReference(t *testing.T) {
	eachTable(t, func(rng *rand.Rand, left naive, table *flow.Table) {
		right := randomTable(rng, "b.csv", "rate", rng.IntN(25))
		options := tables.JoinOptions{
			Keys: []string{"kind", "size"},
			Unmatched: []tables.Unmatched{"", tables.KeepUnmatched,
				tables.DropUnmatched}[min(rng.IntN(6), 1+rng.IntN(2))],
			Several: []tables.Several{"", tables.AllMatches, tables.FirstMatch}[min(rng.IntN(6), 1+rng.IntN(2))],
		}
		if rng.IntN(2) == 0 {
			options.Where = tables.MustFormula("price <= rate")
		}
		want, firstFault := naive{with(left[0], "rate")}, ""
		for _, row := range left[1:] {
			var rates []string
			for _, other := range right[1:] {
				if row[0] != "" && row[1] != "" && keyOf(row) == keyOf(other) &&
					(options.Where.IsZero() || rat(row[2]).Cmp(rat(other[2])) <= 0) {
					rates = append(rates, other[2])
				}
			}
			switch {
			case len(rates) == 0 && options.Unmatched == "", len(rates) > 1 && options.Several == "":
				firstFault = cmp.Or(firstFault, row[3]+": ")
			case len(rates) == 0 && options.Unmatched == tables.KeepUnmatched:
				rates = []string{""}
			case len(rates) > 1 && options.Several == tables.FirstMatch:
				rates = rates[:1]
			}
			for _, rate := range rates {
				want = append(want, with(row, rate))
			}
		}
		got, err := tables.Join(t.Context(), tables.Rows{Table: table}, right.table(t, "b.csv"), options)
		if firstFault != "" {
			wantRefusal(t, err, firstFault)
		} else {
			want.check(t, fmt.Sprint("join ", options), must(got, err).Table)
		}
	})
}

// groups lists the rows of each key, in the order of their first rows.
func (n naive) groups(keyOf func(row []string) string) (groups []naive) {
	for _, row := range n[1:] {
		at := slices.IndexFunc(groups, func(g naive) bool { return keyOf(g[0]) == keyOf(row) })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], row)
	}
	return groups
}

func (n naive) sumOfPrices() *big.Rat {
	sum := new(big.Rat)
	for _, row := range n {
		sum.Add(sum, rat(row[2]))
	}
	return sum
}

func TestGroupAgreesWithTheReference(t *testing.T) {
	eachTable(t, func(_ *rand.Rand, n naive, table *flow.Table) {
		want := naive{{"kind", "size", "sum", "rows", "dear", "least", "mean", "place"}}
		for _, g := range n.groups(keyOf) {
			dear := slices.DeleteFunc(slices.Clone(g),
				func(row []string) bool { return rat(row[2]).Cmp(rat("25")) <= 0 })
			least := slices.MinFunc(g, func(a, b []string) int { return rat(a[2]).Cmp(rat(b[2])) })
			mean := new(big.Rat).Quo(g.sumOfPrices(), big.NewRat(int64(len(g)), 1)).FloatString(3)
			want = append(want, []string{
				g[0][0], g[0][1], spell(g.sumOfPrices()), fmt.Sprint(len(g)), fmt.Sprint(len(dear)),
				spell(rat(least[2])), spell(rat(mean)), g[0][3],
			})
		}
		want.check(t, "group", must(tables.Group(t.Context(), table, []string{"kind", "size"}, set(t,
			"sum", "sum(price / 3) * 3", "rows", "count()", "dear", "count(price > 25)", "least", "min(number(price))",
			"mean", "round(mean(price), 3)")...)).Table)
	})
}

func TestSelectAgreesWithTheReference(t *testing.T) {
	eachTable(t, func(rng *rand.Rand, n naive, table *flow.Table) {
		rows, limit := slices.Clone(n[1:]), 1+rng.IntN(2*len(n))
		slices.SortStableFunc(rows, func(a, b []string) int {
			if a[1] == "" || b[1] == "" {
				return cmp.Or(cmp.Compare(min(len(b[1]), 1), min(len(a[1]), 1)), rat(a[2]).Cmp(rat(b[2])))
			}
			return cmp.Or(rat(b[1]).Cmp(rat(a[1])), rat(a[2]).Cmp(rat(b[2])))
		})
		want := naive{{"cost", "kind", "place"}}
		for _, row := range rows[:min(limit, len(rows))] {
			want = append(want, []string{row[2], row[0], row[3]})
		}
		want.check(t, "select", must(tables.Select(t.Context(), table, tables.SelectOptions{
			Columns: []string{"price", "kind"}, Rename: map[string]string{"price": "cost"},
			Sort: []string{"-size", "cost"}, Limit: limit,
		})).Table)
	})
}

func TestStackAgreesWithTheReference(t *testing.T) {
	eachTable(t, func(rng *rand.Rand, n naive, table *flow.Table) {
		other := randomTable(rng, "b.csv", "rate", rng.IntN(4))
		want := naive{with(n[0], "rate")}
		for _, row := range other[1:] {
			want = append(want, []string{row[0], row[1], "", row[2], row[3]})
		}
		for _, row := range n[1:] {
			want = append(want, with(row, ""))
		}
		none := must(tables.Filter(t.Context(), tables.Rows{Table: table}, tables.MustFormula("false"))).Table
		second := other.table(t, "b.csv")
		second.Columns[0].Name = "KIND"
		want.check(t, "stack", must(tables.Stack(t.Context(), none, second, table)).Table)
	})
}

func TestPivotAndUnpivotAgreeWithTheReference(t *testing.T) {
	eachTable(t, func(_ *rand.Rand, n naive, table *flow.Table) {
		kinds := n.groups(func(row []string) string { return row[0] })
		wide, long := naive{{"size", "place"}}, naive{{"size", "kind", "price", "place"}}
		for _, kind := range kinds {
			wide[0] = with(wide[0], cmp.Or(kind[0][0], "(blank)"))
		}
		for _, g := range n.groups(func(row []string) string { return keyOf([]string{"", row[1]}) }) {
			row := []string{g[0][1], g[0][3]}
			for i, kind := range kinds {
				members := slices.DeleteFunc(slices.Clone(g), func(row []string) bool { return row[0] != kind[0][0] })
				if row = with(row, ""); len(members) > 0 {
					row[i+1] = spell(members.sumOfPrices())
					long = append(long, []string{row[0], wide[0][i+1], row[i+1], g[0][3]})
				}
			}
			wide = append(wide, row)
		}
		pivoted := must(tables.Pivot(t.Context(), table,
			tables.PivotOptions{By: []string{"size"}, Names: "kind", Values: tables.MustFormula("sum(price)")})).Table
		wide.check(t, "pivot", pivoted)
		if len(kinds) > 0 {
			long.check(t, "unpivot", must(tables.Unpivot(t.Context(), pivoted,
				tables.UnpivotOptions{By: []string{"size"}, Names: "kind", Values: "price"})).Table)
		}
	})
}
