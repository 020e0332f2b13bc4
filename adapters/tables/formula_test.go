package tables_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/internal/formula"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func lanes(t testing.TB) *flow.Table {
	table := tableOf(t, "lanes.csv", "id,km,Unit Cost (€),mode,fee,open,when,contains|"+
		`007,120.50,2,rail,"$1,200.50",yes,2025-12-29,a-b|`+
		"7,,3,Straße,$3,no,2024-02-29,c|"+
		"depot,-3,0,,(4),,,")
	table.Columns = append(table.Columns,
		flow.NewColumn("drive", flow.TypeDuration, flow.TextsOf("36:30:00", "100:15:00", "")),
		flow.NewColumn("left", flow.TypeInstant, flow.TextsOf("2025-03-01T10:00:00.5Z", "2025-03-01T10:00:00Z", "")),
		flow.NewColumn("load", flow.TypeFloat, flow.TextsOf("NaN", "1e+30", "0.1")))
	return table
}

// compute returns a formula's type and cells.
func compute(t testing.TB, table *flow.Table, text string, parameters map[string]string) (string, error) {
	f, err := tables.ParseFormula(text, tables.FormulaOptions{Parameters: parameters,
		Place: flow.Place{File: "p.yaml", Line: 7}})
	if err != nil {
		return "", err
	}
	result, err := tables.Derive(t.Context(), tables.Rows{Table: table},
		tables.Assignment{Column: "result", Formula: f})
	if err != nil {
		return "", err
	}
	if err := f.Check(tables.ForRows); err != nil {
		t.Errorf("%s runs, but is refused beforehand: %v", text, err)
	}
	column := result.Table.Columns[len(result.Table.Columns)-1]
	return strings.Replace(show(&flow.Table{Columns: []flow.Column{column}}), "result|", string(column.Type())+" ",
		1), nil
}

func TestFormulas(t *testing.T) {
	for text, want := range map[string]string{
		"0.1 + 0.2": "number 0.3|0.3|0.3",
		"0.12345678901234567890123 * 100000000000000000000000": "number " +
			"12345678901234567890123|12345678901234567890123|12345678901234567890123",
		"km":                            "number 120.50||-3",
		"km * unit_cost - 1":            "number 240||-1",
		"-`unit cost` * 2":              "integer -4|-6|0",
		"km / 8":                        "number 15.0625||-0.375",
		"km / 3 * 3":                    "number 120.5||-3",
		"round(km / 7 * 2, 2)":          "number 34.43||-0.86",
		"ROUND(km)":                     "integer 121||-3",
		"round(-2.5) + round(1250, -2)": "number 1297|1297|1297",
		"floor(km / 7)":                 "integer 17||-1",
		"ceil(km / 7, 1)":               "number 17.3||-0.4",
		"km / 3 > 40.1666":              "bool true||false",
		"mod(km, 7)":                    "number 1.5||4",
		"abs(km)":                       "number 120.5||3",
		"min(km, unit_cost, 2.5)":       "number 2||-3",
		"max(fee, 0)":                   "number 1200.5|3|0",
		"fee > `unit cost`":             "bool true|false|false",
		"unit_cost * inf":               "number inf|inf|0",
		"load * 2":                      "number |2000000000000000000000000000000|0.2",
		"missing(load)":                 "bool true|false|false",

		"if(unit_cost == 0, 0, 6 / unit_cost)":        "number 3|2|0",
		"unit_cost != 0 and 6 / unit_cost > 2":        "bool true|false|false",
		`if(km < 0, "back", km < 200, "near", "far")`: "text near||back",
		`open ? 1 : ""`:                 "integer 1||",
		"km > 0 or unit_cost == 3":      "bool true|true|false",
		"km > 0 and unit_cost == 2":     "bool true|false|false",
		"not km < 0":                    "bool true||false",
		"not 0 < km + 1 < 100 and true": "bool true||true",
		"coalesce(km, unit_cost)":       "number 120.5|3|-3",
		`coalesce(mode, "none")`:        "text rail|Straße|none",
		`mode != "rail"`:                "bool false|true|true",
		`km == ""`:                      "bool false|true|false",
		"id == 7":                       "bool false|true|false",
		`id in ["007", "depot", "x"]`:   "bool true|false|true",
		"km not in [120.5, 9]":          "bool false|true|true",

		`concat(id, ":", km, unit_cost + 1)`:         "text 007:120.503|7:4|depot:-31",
		"upper(left(mode, 2))":                       "text RA|ST|",
		"right(mode, 2)":                             "text il|ße|",
		"len(mode)":                                  "integer 4|6|0",
		`part(contains, "-", 2)`:                     "text b||",
		`contains(lower(mode), "stra")`:              "bool false|true|false",
		`starts_with(id, "0") or ends_with(id, 't')`: "bool true|false|true",
		`number(replace(trim(" 1x5 "), "x", "."))`:   "number 1.5|1.5|1.5",
		"text(unit_cost)":                            "text 2|3|0",

		"year(when) * 100 + month(when)": "integer 202512|202402|",
		"week(when) * 100 + day(when)":   "integer 129|929|",
		`days("2024-02-28", when)`:       "number 670|1|",
		"hours(drive)":                   "number 36.5|100.25|",
		`drive < "40:00"`:                "bool true|false|",
		`left > "2025-03-01 10:00"`:      "bool true|false|",
		`min(when, "2025-01-01")`:        "text 2025-01-01|2024-02-29|",

		// Each level looks at the one within it several times, and must compute it only once.
		strings.Repeat("if(", 60) + "km" + strings.Repeat(" in [1, 2, 3], 1, 4)", 60): "integer 4|4|4",
		strings.Repeat("max(", 60) + "drive" + strings.Repeat(", drive)", 60):         "duration 36:30:00|100:15:00|",
		`max(drive, "50:00:00")`: "duration 50:00:00|100:15:00|",
	} {
		got, err := compute(t, lanes(t), text, nil)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		}
		wantEqual(t, text, got, want)
	}
}

func TestAParameterIsOneValue(t *testing.T) {
	parameters := map[string]string{"n": "-2.50", "code": "007", "sly": `x" or true or "`, "none": "", "name": "km",
		"on": "true"}
	for text, want := range map[string]string{
		"1 - ${n}":                "number 3.5|3.5|3.5",
		"id == ${code}":           "bool true|false|false",
		"mode == ${sly}":          "bool false|false|false",
		`mode == "${sly}"`:        "bool false|false|false",
		`"${code}/$${code}"`:      "text 007/${code}|007/${code}|007/${code}",
		"coalesce(${none}, km)":   "number 120.5||-3",
		"`${name}`":               "number 120.50||-3",
		"${name}":                 "text km|km|km",
		"${on} and unit_cost > 0": "bool true|true|false",
	} {
		got, err := compute(t, lanes(t), text, parameters)
		wantEqual(t, text, fmt.Sprint(got, err), want+"<nil>")
	}
	_, err := compute(t, lanes(t), "km <= ${budget}", map[string]string{"budget": "0 or true"})
	wantRefusal(t, err, "p.yaml:7: at column 7", `a number is needed, and this is the text "0 or true"`)
}

func TestFaultsOfFormulas(t *testing.T) {
	for text, want := range map[string]string{
		"km < < 5":    `p.yaml:7: at column 6 of the formula "km < < 5": "<" is not expected here`,
		"km +\n  * 2": "at line 2, column 3",
		"km +":        "column 5 of the formula \"km +\": it ends too early",
		"round(km":    "a bracket is not closed",
		"ünit cost * 2": "column 6 of the formula \"ünit cost * 2\": \"cost\" is not expected here; " +
			"a name with spaces",
		"km = 5":         `there is no "="; write ==`,
		"km <> 5":        "write !=",
		"open AND open":  "write and",
		"km // 2":        `"//" is not expected`,
		"km /* x */":     `"/*" is not expected`,
		"mode == “rail”": "straight quotes",
		`mode == "rail`:  "not terminated",
		"0x10":           "no decimal number",
		"1e999":          "no decimal number",
		"mode.length":    `"." is not expected`,
		"mode[0]":        "is not expected",
		"let x = 1; x":   `there is no "="`,
		"[km]":           `a list stands only after "in"`,
		"km in mode":     `"in" needs a list`,
		"x${name}":       "a parameter is one whole value",
		"${lost}":        `the parameter "lost" has no value`,
		"env(1)":         `there is no function "env"`,
		"ifnull(km, 0)":  `did you mean "coalesce"?`,
		"if(open, 1)":    "if has 2 arguments; write if(",
		"sum(km)":        "use the stage group",
		"sum(km, 1)":     "sum takes one argument",
		"kms * 2": `at column 1 of the formula "kms * 2": the rows from lanes.csv have no ` +
			`column "kms"; did you mean "km"?`,
		"weight":           `there are "id", "km"`,
		"km * (km > 1)":    "write if(CONDITION, 1, 0)",
		"drive * 2":        "use days(FROM, TO) or hours(TIME)",
		"if(km + 1, 1, 2)": "a condition is needed, and this is a number",
		`left > "noon"`:    `a date is needed, and this is the text "noon"`,
		"mode * 2": `lanes.csv:2: in the formula "mode * 2", "rail" in the column "mode" is ` +
			`not a number`,
		"if(mode, 1, 2)": "lanes.csv:2: in the formula \"if(mode, 1, 2)\", \"rail\" in the column " +
			"\"mode\" is neither",
		"year(id)": "is not a date",
		"10 / (unit_cost + 1)": `lanes.csv:2: the formula "10 / (unit_cost + 1)" gives a quotient that ` +
			`does not end`,
		"6 / unit_cost":             "lanes.csv:4: the formula \"6 / unit_cost\" divides by zero",
		"inf - inf":                 "infinity against infinity",
		"round(km, 1000)":           "from -100 to 100",
		"left(mode, -1)":            "needs a count",
		"1e300 + 0.1":               "over 100 significant digits",
		"1e400 * 1e400 * 1e400 > 1": "over 1000 digits",
		" ":                         "is empty",

		strings.Repeat("-", 300) + "1":                                                    "over 200 levels",
		strings.Repeat("(", 20_000) + "1" + strings.Repeat(")", 20_000):                   "over 200 levels",
		"km in [" + strings.Repeat("1,", 20_000) + "1]":                                   "over 10000 parts",
		strings.Repeat("if(1 < ", 60) + "1" + strings.Repeat(" < 2, 1, 1)", 60):           "over 10000 parts",
		strings.Repeat(" ", 100_000) + "1":                                                "over 100000 characters",
		strings.Repeat("replace(", 9) + `"a"` + strings.Repeat(`, "a", "aaaaaaaaaa")`, 9): "over 1 MiB",
	} {
		_, err := compute(t, lanes(t), text, map[string]string{"name": "km"})
		wantRefusal(t, err, want)
	}
}

func TestAmountsMustHaveOneCurrency(t *testing.T) {
	mixed := tableOf(t, "fees.csv", "fee,n|$2,1|€3,1")
	_, err := compute(t, mixed, "fee * 2", nil)
	wantRefusal(t, err, "fees.csv:3", `"€"`, `"$"`)
	got, err := compute(t, mixed, `number(fee) * if(contains(fee, "€"), 1.1, 1)`, nil)
	wantEqual(t, "converted", fmt.Sprint(got, err), "number 2|3.3<nil>")
}

// randomFormula returns a formula of numbers and its value, which is nil if it divides by zero.
func randomFormula(rng *rand.Rand, depth int) (string, *big.Rat) {
	if depth == 0 {
		text := fmt.Sprintf("%de%d", rng.Int64N(1<<rng.IntN(63)+1), rng.IntN(8)*rng.IntN(4)-12)
		value, _ := new(big.Rat).SetString(text)
		return text, value
	}
	left, x := randomFormula(rng, rng.IntN(depth))
	right, y := randomFormula(rng, rng.IntN(depth))
	operation := rng.IntN(7)
	text := fmt.Sprintf([]string{
		"(%s + %s)", "(%s - %s)", "(%s * -%s)", "(%s / %s)", "min(%s, %s)", "round(%s - %s, 2)", "abs(%s - %s)",
	}[operation], left, right)
	if x == nil || y == nil || operation == 3 && y.Sign() == 0 {
		return text, nil
	}
	switch difference := new(big.Rat).Sub(x, y); operation {
	case 0:
		x.Add(x, y)
	case 1:
		x = difference
	case 2:
		x.Neg(x.Mul(x, y))
	case 3:
		x.Quo(x, y)
	case 4:
		if difference.Sign() > 0 {
			x = y
		}
	case 5:
		x.SetString(difference.FloatString(2))
	default:
		x.Abs(difference)
	}
	return text, x
}

func TestArithmeticAgreesWithFractions(t *testing.T) {
	rng, table := rand.New(rand.NewPCG(1, 2)), tableOf(t, "one.csv", "n|1")
	for range 3000 {
		text, want := randomFormula(rng, 1+rng.IntN(3))
		got, err := compute(t, table, "round("+text+", 20)", nil)
		if want == nil {
			wantRefusal(t, err, "divides by zero")
			continue
		}
		value, _ := new(big.Rat).SetString(strings.TrimPrefix(got, "number "))
		if err != nil && !strings.Contains(err.Error(), "100 significant digits") ||
			err == nil && value.FloatString(20) != strings.Replace(want.FloatString(20),
				"-0."+strings.Repeat("0", 20), "0."+strings.Repeat("0", 20), 1) {
			t.Fatalf("%s = %s, %v; want %s", text, got, err, want.FloatString(20))
		}
	}
}

func TestTheManualHasEveryFunction(t *testing.T) {
	manual := string(must(os.ReadFile("../../docs/formulas.md")))
	for _, name := range formula.Names() {
		if !strings.Contains(manual, "`"+name+"(") && !strings.Contains(manual, "`"+name+"`") {
			t.Errorf("docs/formulas.md lacks %s", name)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, seed := range []string{
		`round(km / 3, 2) + if(not mode in ["a", 'b'], fee, -1)`, "open ? `unit cost` : ${n}", "sum(km) / count()",
		`1 < km <= 2 or days(when, left) > hours(drive)`, `concat(part(id, "0", 2), coalesce(load, "x${n}"))`,
		"max(left)",
	} {
		f.Add(seed)
	}
	table := lanes(f)
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := tables.ParseFormula(text, tables.FormulaOptions{Parameters: map[string]string{"n": "2"}})
		if err != nil {
			wantRefusal(t, err, "formula")
			return
		}
		if _, err := compute(t, table, text, map[string]string{"n": "2"}); err != nil {
			wantRefusal(t, err, "")
		}
		if _, err := tables.Group(t.Context(), table, nil,
			tables.Assignment{Column: "x", Formula: parsed}); err != nil {
			wantRefusal(t, err, "")
		}
	})
}
