package files_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const (
	cleanCSV = "from,to,capacity,cost\nKöln,Liège,1200.5,-2\nLiège,Bern,800,0.5\n"
	clean    = "Köln>Liège 0..1200.5 $-2; Liège>Bern 0..800 $0.5"
)

func encoded(e encoding.Encoding, text string) string {
	text, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return text
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func zstdPacked(text string) string {
	w, _ := zstd.NewWriter(nil)
	return string(w.EncodeAll([]byte(text), nil))
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	change := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanCSV) }
	german := change(",", ";", ".", ",")
	var cases []readCase
	for name, text := range map[string]string{
		"clean": cleanCSV, "gzip": gzipped(cleanCSV), "zstd": zstdPacked(cleanCSV),
		"byte-order mark":      "\ufeff" + cleanCSV,
		"two byte-order marks": "\ufeff\ufeff" + cleanCSV,
		"UTF-16 with tabs": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			change(",", "\t", "\n", "\r\n")),
		"UTF-16 without a mark":   encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanCSV),
		"carriage returns":        change("\n", "\r"),
		"no last line end":        strings.TrimSpace(cleanCSV),
		"semicolons":              german,
		"sep line":                "sep=|\r\n" + change(",", "|"),
		"aligned with spaces":     change(",", "   "),
		"thousands commas":        change("1200.5", `"1,200.5"`),
		"thousands points":        strings.Replace(german, "1200", "1.200", 1),
		"thousands spaces":        strings.Replace(german, "1200", "1\u202f200", 1),
		"Swiss thousands":         change("1200", "1'200"),
		"typographic minus":       change("-", "−"),
		"wide digits":             change("800", "８００"),
		"exponents":               change("800", "8E+2"),
		"title":                   "Lanes; from here, to there\n,,,\n" + cleanCSV,
		"details above":           "From,2025-01-01,To,2025-03-31\n" + cleanCSV,
		"comments above":          "# exported\n# by hand\n" + german,
		"header of two rows":      change("from,to,capacity,cost", "Route,,capacity,\nfrom,to,,cost"),
		"title over an index":     "Min\n,from,to,capacity,cost\n0,Köln,Liège,1200.5,-2\n1,Liège,Bern,800,0.5\n",
		"blank rows":              change("\n", "\n,,,\n \n"),
		"stray spaces":            change(",", " ,\u00a0 "),
		"all quoted, with spaces": `"` + strings.TrimSuffix(change(",", ` ", "`, "\n", "\"\n\""), `"`),
		"index column":            ",from,to,capacity,cost\n0,Köln,Liège,1200.5,-2\n1,Liège,Bern,800,0.5\n",
		"empty last column":       change("\n", ",\n"),
		"other spellings":         change("from,to,capacity,cost", "ORIGIN,To Node,Max. capacity (t),Unit_Cost [€]"),
	} {
		cases = append(cases, readCase{name: name, text: text, want: clean})
	}
	runCases(t, "arcs.csv", cases)
}

func TestEncodings(t *testing.T) {
	russian := encoded(charmap.Windows1251, "from,to\nМосква,Тверь\n")
	runCases(t, "arcs.csv", []readCase{
		{
			name: "Windows-1252", text: encoded(charmap.Windows1252, cleanCSV), want: clean,
			says: says("arcs.csv:2", "Windows-1252", "encoding names another"),
		},
		{
			name: "one stray byte", text: strings.Replace(cleanCSV, "è", "\xe8", 1),
			want: clean, says: says("Windows-1252"),
		},
		{name: "another script", text: russian, says: says("arcs.csv:2", "its encoding with encoding")},
		{
			name: "named", text: russian, options: files.ReadOptions{Dialect: files.Dialect{Encoding: "cp1251"}},
			want: "Москва>Тверь 0..inf $0",
		},
		{
			name: "unknown", text: cleanCSV,
			options: files.ReadOptions{Dialect: files.Dialect{Encoding: "klingon"}}, says: says("klingon"),
		},
		{
			name: "accents stored apart", text: "from,to,cost\nKo\u0308ln,b,1\n",
			nodes: "id,supply\nKöln,2\nb,-2\n", want: "Köln>b 0..inf $1 | Köln=2 b=-2",
		},
		{
			name: "binary", text: "\x7fELF\x02\x01\x01\x00\x00\x00 and so on, and so on, and so on\n",
			says: says("not text"),
		},
		{name: "gzip cut short", text: gzipped(cleanCSV)[:40], says: says("cut short")},
	})
}

func TestDecimalMarks(t *testing.T) {
	decimal := func(mark string) files.ReadOptions { return files.ReadOptions{Dialect: files.Dialect{Decimal: mark}} }
	const commas, semicolons = "from,to,cap,cost\n", "from;to;cap;cost\n"
	runCases(t, "arcs.csv", []readCase{
		{
			name: "ambiguous comma", text: commas + `a,b,"1,250",3`,
			says: says("arcs.csv:2", "1,250", "decimal: point or decimal: comma"),
		},
		{
			name: "ambiguous point", text: semicolons + "a;b;1.250;3",
			says: says("arcs.csv:2", "1.250", "decimal: point or decimal: comma"),
		},
		{name: "a point among commas", text: commas + "a,b,1.250,3", want: "a>b 0..1.25 $3"},
		{
			name: "settled as thousands", text: commas + `a,b,"1,250",3`,
			options: decimal("point"), want: "a>b 0..1250 $3",
		},
		{
			name: "settled as decimals", text: commas + `a,b,"1,250",3`,
			options: decimal("comma"), want: "a>b 0..1.25 $3",
		},
		{
			name: "shown by a later row", text: semicolons + "a;b;1.000;3\na;b;2;0,5",
			want: "a>b 0..1000 $3; a>b 0..2 $0.5",
		},
		{name: "shown by millions", text: commas + `a,b,"1,250","1,000,000"`, want: "a>b 0..1250 $1000000"},
		{name: "shown by a leading zero", text: semicolons + "a;b;1,250;0,125", want: "a>b 0..1.25 $0.125"},
		{
			name: "shown by the other table", text: semicolons + "a;b;2,5;1",
			nodes: "id;supply\na;1.500", want: "a>b 0..2.5 $1 | a=1500",
		},
		{name: "Indian groups", text: commas + `a,b,"12,34,567",1`, want: "a>b 0..1234567 $1"},
		{name: "mixed", text: semicolons + "a;b;1.5;3\na;b;2;0,5", says: says("arcs.csv:3", "0,5", "1.5")},
		{
			name: "against the option", text: commas + "a,b,1.5,3",
			options: decimal("comma"), says: says("arcs.csv:2", "decimal: comma"),
		},
		{name: "bad groups", text: semicolons + "a;b;1.2.3;3", says: says("1.2.3")},
		{name: "two numbers", text: commas + "a,b,10 20,3", says: says("10 20")},
		{
			name: "decimal comma without quotes", text: commas + "a,b,1,5,3",
			says: says("arcs.csv:2", "5 cells", "quotes"),
		},
	})
}

func TestBadTables(t *testing.T) {
	const header = "from,to,capacity,cost\n"
	runCases(t, "arcs.csv", []readCase{
		{name: "empty", text: "", says: says("arcs.csv", "empty")},
		{name: "only blanks", text: "\n \n", says: says("arcs.csv", "empty")},
		{
			name: "all faults at once", text: header + "a,b,10Gbps,1\na,,1,1\na,b,1,\n",
			says: says(`:2: the capacity is "10Gbps"`, `:3: the arc's "to" is blank`, ":4: the cost is blank"),
		},
		{name: "many faults", text: header + strings.Repeat("a,b,x,1\n", 99), says: says(":21:", "more faults")},
		{name: "not a number", text: header + "a,b,NaN,1", says: says(":2:", "NaN")},
		{
			name: "too many digits", text: header + "a,b," + strings.Repeat("7", 101) + ",1",
			says: says(":2:", "100 significant digits"),
		},
		{name: "exponent", text: header + "a,b,1e401,1", says: says(":2:", "±400")},
		{name: "totals", text: header + "a,b,1,1\nTotal,,2,2", says: says(":3:", "totals")},
		{name: "cut short", text: header + "a,b,1,1\na,b", says: says(":3:", `ends before "capacity"`)},
		{name: "open quote", text: header + "\"a,b,1,1\na,b,1,1\n", says: says(":2:", "never closed")},
		{name: "text after a quote", text: header + `"a"x,b,1,1`, says: says(":2:", "quote")},
		{name: "lines inside cells count", text: header + "\"a\r\nb\",b,1,1\r\na,b,x,1", says: says(":4:")},
		{name: "terminal codes", text: header + "a,b,\x1b[2J,1", says: says(`\x1b[2J`)},
		{name: "no header", text: "a,b,1\nb,c,2\n", says: says(`no "from" column`)},
	})
}

func TestColumns(t *testing.T) {
	terminals := files.ReadOptions{Sources: []string{"a"}, Sinks: []string{"b"}}
	choose := func(key, name string) files.ReadOptions {
		return files.ReadOptions{Columns: map[string]string{key: name}}
	}
	fill := func(key, x string) files.ReadOptions { return files.ReadOptions{Defaults: map[string]string{key: x}} }
	runCases(t, "arcs.csv", []readCase{
		{
			name: "ids are text", text: "from,to\n007,7\n7.0,NA",
			want: "007>7 0..inf $0; 7.0>NA 0..inf $0", says: says(`"7" and "7.0" are two nodes`),
		},
		{
			name: "two capacities", text: "from,to,capacity,cap\na,b,1,2",
			says: says("arcs.csv:1", "columns: {capacity: "),
		},
		{
			name: "chosen", text: "from,to,capacity,cap\na,b,1,2",
			options: choose("capacity", "CAP"), want: "a>b 0..2 $0",
		},
		{
			name: "chosen from another role", text: "from,to,weight\na,b,3",
			options: choose("capacity", "weight"), want: "a>b 0..3 $0",
		},
		{name: "set aside", text: "from,to,weight\na,b,heavy", options: choose("cost", ""), want: "a>b 0..inf $0"},
		{
			name: "chosen but absent", text: "from,to,lanes\na,b,1",
			options: choose("capacity", "lnaes"), says: says(`did you mean "lanes"`),
		},
		{name: "unknown key", text: cleanCSV, options: choose("capcity", "x"), says: says(`did you mean "capacity"`)},
		{
			name: "key without its table", text: cleanCSV,
			options: choose("supply", "x"), says: says("give one with nodes"),
		},
		{name: "vague names yield", text: "from,to,start,end\na,b,9:00,10:00", want: "a>b 0..inf $0"},
		{
			name: "misspelt", text: "from,to,capacty\na,b,1",
			want: "a>b 0..inf $0", says: says("columns: {capacity: capacty}"),
		},
		{name: "other words", text: "from,to,count,host,power,cup of tea\na,b,1,1,1,1", want: "a>b 0..inf $0"},
		{
			name: "demand on arcs", text: "from,to,demand\na,b,1", want: "a>b 0..inf $0",
			says: says(`"demand" is not used`, "of nodes (nodes)"),
		},
		{
			name: "blank capacities", text: "from,to,cap\na,b,\na,b,",
			want: "a>b 0..inf $0; a>b 0..inf $0", says: says("arcs.csv:2", "1 arc more"),
		},
		{
			name: "default for blanks", text: "from,to,cost\na,b,\na,b,2",
			options: fill("cost", "0.5"), want: "a>b 0..inf $0.5; a>b 0..inf $2",
		},
		{name: "default for a column", text: "from,to\na,b", options: fill("capacity", "1"), want: "a>b 0..1 $0"},
		{name: "bad default", text: cleanCSV, options: fill("cost", "free"), says: says("free")},
		{
			name: "max flow needs capacities", text: "from,to,capacty\na,b,1", options: terminals,
			says: says("columns: {capacity: capacty}", "defaults: {capacity: 1"),
		},
		{name: "min cost needs costs", text: "from,to\na,b", nodes: "id,supply\na,0", says: says("defaults: {cost: 0")},
		{
			name: "unknown sink", text: cleanCSV, options: files.ReadOptions{Sinks: []string{"Bren"}},
			says: says(`"Bren"`, `did you mean "Bern"`),
		},
		{name: "undirected column", text: "from,to,undirected\na,b,YES\na,b,", want: "a-b 0..inf $0; a>b 0..inf $0"},
		{
			name: "undirected option", text: "from,to\na,b",
			options: files.ReadOptions{Undirected: true}, want: "a-b 0..inf $0",
		},
		{
			name: "unit below the name", text: "Route,,Capacity\nfrom,to,t/day\na,b,1",
			want: "a>b 0..inf $0", says: says("arcs.csv:2", `columns: {capacity: "t/day"}`),
		},
		{name: "failed lookup", text: "from,to\na,#N/A", want: "a>#N/A 0..inf $0", says: says("spreadsheet's error")},
		{
			name: "letter case", text: "from,to\nBern,BERN",
			want: "Bern>BERN 0..inf $0", says: says(`"Bern" and "BERN" are two nodes`),
		},
		{
			name: "full stop and width", text: "from,to\nBern.,Ｂｅｒｎ",
			want: "Bern.>Ｂｅｒｎ 0..inf $0", says: says("two nodes"),
		},
		{name: "symbols differ by case", text: "from,to\na1,A1", want: "a1>A1 0..inf $0"},
		{name: "look-alike ids", text: "from,to\n\"a \",a", want: "a >a 0..inf $0", says: says("two nodes")},
	})
}

func TestTablesOfNodes(t *testing.T) {
	const arcs, arc = "from,to,cost\nplant,shop,1\n", "plant>shop 0..inf $1"
	runCases(t, "arcs.csv", []readCase{
		{name: "demand", text: arcs, nodes: ",x,demand\nshop,1,4\nplant,2,-4", want: arc + " | shop=-4 plant=4"},
		{
			name: "index column", text: arcs, nodes: ",name,supply\n0,plant,4\n1,shop,-4",
			want: arc + " | plant=4 shop=-4",
		},
		{name: "index column and no id", text: arcs, nodes: ",depot,supply\n0,plant,4", says: says("columns: {id: ")},
		{
			name: "index that is the id", text: "from,to,cost\n0,1,1",
			nodes: ",name,supply\n0,1,4\n1,shop,-4", want: "0>1 0..inf $1 | 0=4 1=-4",
		},
		{
			name: "numbered sites beside an index", text: "from,to,cost\n7,8,1",
			nodes: ",site,supply\n0,7,4\n1,8,-4", want: "7>8 0..inf $1 | 7=4 8=-4",
		},
		{
			name: "zones that pass for ids", text: "from,to,cost\n7,8,1",
			nodes: ",zone,name,supply\n0,7,a,0\n1,8,b,0\n7,3,c,1", want: "7>8 0..inf $1 | 7=1",
		},
		{name: "index column over a graph", text: "digraph { a -> b [cost=1] }",
			options: files.ReadOptions{Format: files.DOT},
			nodes:   ",city,supply\n0,b,3", want: "a>b 0..inf $1 | b=3"},
		{
			name: "totals", text: arcs, nodes: "id,supply\nplant,4\nTotal,4",
			want: arc + " | plant=4 Total=4", says: says("nodes.csv:3", "totals"),
		},
		{
			name: "a late stranger", text: "p min 2 1\na 1 2 0 5 1\n", nodes: "id,supply\na,\nb,\nc,\nd,\ne,\nf,3",
			want: "1>2 0..5 $1 | f=3", says: says(`"f" is on no arc`),
		},
		{name: "both", text: arcs, nodes: "node,supply,demand\nplant,5,1\nshop,,4", want: arc + " | plant=4 shop=-4"},
		{name: "one said twice", text: arcs, nodes: "id,supply,demand\nplant,5,-5", says: says("nodes.csv:2")},
		{
			name: "capacity", text: arcs, nodes: "id,capacity\nshop,6",
			want: arc + " | shop<6", says: says("columns: {supply: "),
		},
		{
			name: "twice", text: arcs, nodes: "id,supply\nplant,9\nshop,-4\nshop,-5",
			says: says("nodes.csv:4", "first on line 3"),
		},
		{
			name: "misspelt id", text: arcs, nodes: "id,supply\nplnat,4",
			want: arc + " | plnat=4", says: says("nodes.csv:2", `did you mean "plant"`),
		},
		{name: "over a graph's own", text: "digraph { a [supply=1]; b [supply=-1]; a -> b [cost=1] }",
			options: files.ReadOptions{Format: files.DOT},
			nodes:   "id,supply\nb,-3", want: "a>b 0..inf $1 | a=1 b=-3"},
		{name: "choices are for the separate table",
			text:    `digraph { columns="{\"cost\": \"toll\"}"; a -> b [toll=1] }`,
			options: files.ReadOptions{Format: files.DOT, Columns: map[string]string{"id": "depot", "supply": "stock"}},
			nodes:   "depot,stock\nb,3", want: "a>b 0..inf $1 | b=3"},
		{name: "over DIMACS", text: "p max 2 1\na 1 2 5\n", nodes: "id,capacity\n2,3", want: "1>2 0..5 $0 | 2<3"},
	})
}

func TestProblemIsDecidedByTheData(t *testing.T) {
	nodes := tempFile(t, "nodes.csv", "id,supply\nKöln,0\n")
	for _, c := range []struct {
		options files.ReadOptions
		want    flow.Problem
	}{
		{files.ReadOptions{}, ""},
		{files.ReadOptions{Nodes: nodes}, flow.MinCost},
		{files.ReadOptions{Nodes: nodes, Sources: []string{"Köln"}, Sinks: []string{"Bern"}}, flow.MaxFlow},
		{files.ReadOptions{Nodes: nodes, Problem: flow.MinCostMaxFlow}, flow.MinCostMaxFlow},
	} {
		wantEqual(t, "problem", string(mustRead(t, "arcs.csv", cleanCSV, c.options).Network.Problem), string(c.want))
	}
}

func TestRowsKnowTheirLines(t *testing.T) {
	net := mustRead(t, "arcs.csv", "sep=,\nTitle\n\nfrom,to\na,b\n\n\"x\ny\",b\nc,d\n", files.ReadOptions{}).Network
	for a, want := range []string{"arcs.csv:5", "arcs.csv:7", "arcs.csv:9"} {
		wantEqual(t, "place", net.ArcTable.Place(a).String(), want)
	}
}

func TestFormulaGuard(t *testing.T) {
	const plain = "from,to,cost,=note\n=1+1,@x,-2.5,-3\n'=a,-7,1,+49 30\n"
	const guarded = "from,to,cost,'=note\n'=1+1,'@x,-2.5,-3\n''=a,-7,1,'+49 30\n"
	off := files.Dialect{NoFormulaGuard: true}
	out := files.Output{Network: mustRead(t, "a.csv", plain, files.ReadOptions{Dialect: off}).Network}
	text, _ := mustWrite(t, out, files.WriteOptions{})
	wantEqual(t, "guarded", text, guarded)
	out.Network = mustRead(t, "a.csv", guarded, files.ReadOptions{}).Network
	text, _ = mustWrite(t, out, files.WriteOptions{Dialect: off})
	wantEqual(t, "unguarded", text, plain)
}
