package tables_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type site struct {
	id   string
	a, b float64
}

// randomSites lie on a coarse grid in a plane, where many distances are equal, or anywhere on the globe.
func randomSites(t *testing.T, rng *rand.Rand, kind string, count int, distance tables.Distance) ([]site, *flow.Table) {
	header, rows := []string{"id", "x", "y"}, [][]string{}
	if distance == tables.GreatCircle {
		header = []string{"id", "lat", "lon"}
	}
	var sites []site
	for i := range count {
		s := site{kind + strconv.Itoa(i), float64(rng.IntN(20)) / 4, float64(rng.IntN(20)) / 4}
		if distance == tables.GreatCircle {
			s.a, s.b = 180*rng.Float64()-90, 360*rng.Float64()-180
		}
		sites, rows = append(sites, s), append(rows, []string{s.id, fmt.Sprint(s.a), fmt.Sprint(s.b)})
	}
	return sites, typed(t, kind+".csv", header, rows)
}

func measure(distance tables.Distance, p, q site) float64 {
	switch da, db := p.a-q.a, p.b-q.b; distance {
	case tables.Manhattan:
		return math.Abs(da) + math.Abs(db)
	case tables.Euclidean:
		return math.Sqrt(da*da + db*db)
	}
	const radian = math.Pi / 180 // by the law of cosines
	cosine := math.Sin(p.a*radian)*math.Sin(q.a*radian) +
		math.Cos(p.a*radian)*math.Cos(q.a*radian)*math.Cos((p.b-q.b)*radian)
	return 6371.0088 * math.Acos(min(cosine, 1))
}

func TestConnectAgreesWithAllPairs(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 15))
		distance := []tables.Distance{tables.GreatCircle, tables.Euclidean, tables.Manhattan}[seed%3]
		options := tables.ConnectOptions{Distance: distance, Decimals: rng.IntN(2), Nearest: rng.IntN(2) * rng.IntN(9)}
		from, fromTable := randomSites(t, rng, "depot", rng.IntN(70), distance)
		to, toTable := randomSites(t, rng, "shop", rng.IntN(70), distance)
		if rng.IntN(4) == 0 {
			to, toTable = from, fromTable
		}
		most := math.Inf(1)
		if rng.IntN(2) == 0 {
			if most = float64(rng.IntN(8)) / 2; distance == tables.GreatCircle {
				most *= 7000
			}
			options.Max = new(exact.Must(most))
		}
		isPerTo := len(to) >= len(from)
		if options.Nearest > 0 && rng.IntN(2) == 0 {
			isPerTo = rng.IntN(2) == 0
			options.Per = map[bool]tables.End{true: tables.To, false: tables.From}[isPerTo]
		}
		isNearest := func(seeker, partner site, partners []site) bool {
			own, ahead := measure(distance, seeker, partner), 0
			for i, other := range partners {
				d := measure(distance, seeker, other)
				if other != seeker && (d < own || d == own && i < slices.Index(partners, partner)) {
					ahead++
				}
			}
			return ahead < options.Nearest
		}
		want := [][]string{{"from", "to", "distance", "from_id", "to_id"}}
		for _, p := range from {
			for _, q := range to {
				rounded := math.Round(measure(distance, p,
					q)*math.Pow10(options.Decimals)) / math.Pow10(options.Decimals)
				if p != q && rounded <= most &&
					(options.Nearest == 0 || isPerTo && isNearest(q, p, from) || !isPerTo && isNearest(p, q, to)) {
					want = append(want, []string{p.id, q.id, fmt.Sprint(rounded), p.id, q.id})
				}
			}
		}
		pairs := must(tables.Connect(t.Context(), fromTable, toTable, options)).Table
		if got := show(must(tables.Select(t.Context(), pairs,
			tables.SelectOptions{Columns: want[0]})).Table); got != showRows(want) {
			t.Fatalf("seed %d, %+v:\n got %.500s\nwant %.500s", seed, options, got, showRows(want))
		}
	}
}

func TestDistancesInAPlaneAreRoundedExactly(t *testing.T) {
	// As doubles, each of these falls short of a half, or has lost its last digits.
	from := tableOf(t, "a.csv", "id,x,y|a,0.1,0.2")
	to := tableOf(t, "b.csv", "id,x,y|b,1.105,0.2|c,0.1,1.215|d,0.703,1.004|e,100000000000000000000.105,0.2")
	for distance, want := range map[tables.Distance]string{
		tables.Euclidean: "[1.01 1.02 1.01 100000000000000000000.01]",
		tables.Manhattan: "[1.01 1.02 1.41 100000000000000000000.01]",
	} {
		pairs := must(tables.Connect(t.Context(), from, to,
			tables.ConnectOptions{Distance: distance, Decimals: 2})).Table
		wantEqual(t, string(distance), pairs.Columns[2].Cells, want)
	}
}

func TestConnectFindsItsColumns(t *testing.T) {
	depots := tableOf(t, "depots.csv", "Depot,Latitude,Longitude (°)|Zwolle,52.51,6.09|Perth,-31.95,115.86")
	shops := tableOf(t, "shops.csv", "number,north,east|1,53.22,6.57")
	options := tables.ConnectOptions{
		Distance: tables.GreatCircle, Max: new(exact.Int(100)), ToID: "number",
		ToCoordinates: []string{"north", "east"},
	}
	result := must(tables.Connect(t.Context(), depots, shops, options))
	wantEqual(t, "pairs", show(result.Table), "from,to,distance,from_Depot,from_Latitude,from_Longitude (°),"+
		"to_number,to_north,to_east|Zwolle,1,85,Zwolle,52.51,6.09,1,53.22,6.57")
	wantEqual(t, "notes", result.Notes, `[1 pair none from "Perth"]`)
	wantEqual(t, "places", places(result.Table), "[depots.csv:2]")

	plain := tableOf(t, "crews.csv", "name|Ada|Bo")
	wantEqual(t, "without coordinates", show(must(tables.Connect(t.Context(), plain, plain,
		tables.ConnectOptions{})).Table),
		"from,to,from_name,to_name|Ada,Bo,Ada,Bo|Bo,Ada,Bo,Ada")
	for _, refused := range []struct {
		to      *flow.Table
		options tables.ConnectOptions
		says    string
	}{
		{shops, tables.ConnectOptions{}, `shops.csv have no column "id"`},
		{plain, tables.ConnectOptions{Nearest: 1}, "there are no distances"},
		{depots, tables.ConnectOptions{Distance: tables.Euclidean}, "no columns x and y"},
		{tableOf(t, "x.csv", "id,lat,lon|a,115,31"), tables.ConnectOptions{},
			`x.csv:2: the coordinate "115" in the column "lat" is not between -90 and 90`},
		{tableOf(t, "x.csv", "id,lat,lon|a,1,2|b,3,"), tables.ConnectOptions{},
			`x.csv:3: the coordinate "" in the column "lon" is missing`},
	} {
		_, err := tables.Connect(t.Context(), depots, refused.to, refused.options)
		wantRefusal(t, err, refused.says)
	}
}

func TestAResultPastTheLimitIsRefusedBeforeItIsMade(t *testing.T) {
	// The long notes make a modest number of rows too large.
	const count = 4000
	note := string(slices.Repeat([]byte("n"), 2000))
	rows := make([][]string, count)
	for i := range rows {
		rows[i] = []string{"s" + strconv.Itoa(i), strconv.Itoa(i), "0", note}
	}
	sites := typed(t, "sites.csv", []string{"id", "x", "y", "note"}, rows)
	for _, options := range []tables.ConnectOptions{{}, {Nearest: count}, {Max: new(exact.Int(count))}} {
		_, err := tables.Connect(t.Context(), sites, sites, options)
		wantRefusal(t, err, "8 GiB", "keep fewer pairs")
	}
	near := must(tables.Connect(t.Context(), sites, sites, tables.ConnectOptions{Max: new(exact.Int(1))}))
	wantEqual(t, "pairs within reach", near.Table.NumRows(), 2*(count-1))
	_, err := tables.Join(t.Context(), tables.Rows{Table: sites}, sites,
		tables.JoinOptions{Keys: []string{"y"}, Prefix: "other_", Several: tables.AllMatches})
	wantRefusal(t, err, "8 GiB")
}

func TestOfTwoSitesEquallyNearTheEarlierCounts(t *testing.T) {
	from, to := tableOf(t, "a.csv", "id,x,y|a,0.1,0|b,0.3,0"), tableOf(t, "b.csv", "id,x,y|c,0.2,0")
	pairs := must(tables.Connect(t.Context(), from, to, tables.ConnectOptions{Nearest: 1, Per: tables.To})).Table
	wantEqual(t, "from", pairs.Columns[0].Cells, "[a]")
}

func TestPointsServeAsCoordinates(t *testing.T) {
	from := tableOf(t, "a.geojson", `id,geometry|Zwolle,"{""type"":""Point"",""coordinates"":[6.09,52.51]}"`)
	to := tableOf(t, "b.csv", "id,geometry|Groningen,POINT (6.57 53.22)")
	wantEqual(t, "km", must(tables.Connect(t.Context(), from, to, tables.ConnectOptions{})).Table.Columns[2].Cells,
		"[85]")
	to = tableOf(t, "b.csv", `id,geometry|a,POINT (1 2)|b,"LINESTRING (1 2, 3 4)"`)
	_, err := tables.Connect(t.Context(), from, to, tables.ConnectOptions{})
	wantRefusal(t, err, "b.csv:3", "LINESTRING")
}
