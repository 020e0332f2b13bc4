package files_test

import (
	"encoding/json"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func feature(properties, kind, coordinates string) string {
	return `{"type": "Feature", "properties": {` + properties + `}, ` +
		`"geometry": {"type": "` + kind + `", "coordinates": [` + coordinates + `]}}`
}

func line(properties, coordinates string) string {
	return feature(properties, "LineString", coordinates)
}

func point(properties, coordinates string) string { return feature(properties, "Point", coordinates) }

// features puts the first feature on line 2.
func features(list ...string) string {
	return `{"type": "FeatureCollection", "features": [` + "\n" + strings.Join(list, ",\n") + "]}"
}

var projectedRoads = strings.Replace(
	features(line(`"source": 1.0, "target": 2.0, "cap": 4`, "[500000.10, 5e6], [500050, 5000020, 7], [500100, 5e6]")),
	"{", `{"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}, `, 1)

func withID(id, feature string) string { return `{"id": ` + id + ", " + feature[1:] }

func TestGeoJSON(t *testing.T) {
	road := line(`"u": 1, "v": 2, "cost": 3`, "[0, 0], [1, 1]")
	first, second := line(`"cap": 1`, "[0, 0], [1.0, 1]"), line(`"cap": 2`, "[1, 1], [2, -0.5]")
	confirmed := files.ReadOptions{Columns: map[string]string{"from": ""}}
	runCases(t, "net.json", []readCase{
		{name: "a reference system", text: projectedRoads, want: "1>2 0..4 $0"},
		{name: "a sequence", text: road + "\n" + road, want: "1>2 0..inf $3; 1>2 0..inf $3"},
		{
			name: "a sequence with separators", text: "\x1e" + road + "\n\x1e" + road,
			want: "1>2 0..inf $3; 1>2 0..inf $3",
		},
		{
			name: "points whose fid counts rows",
			text: features(road, point(`"fid": 1, "demand": 2`, "1, 1"), point(`"fid": 2, "supply": 2`, "0, 0")),
			want: "1>2 0..inf $3 | 2=-2 1=2", says: says("whose lines end on it"),
		},
		{
			name: "points by the property that fits",
			text: features(road, withID("0", point(`"name": "Mill", "osmid": 1, "supply": 2`, "5, 5"))),
			want: "1>2 0..inf $3 | 1=2",
		},
		{
			name: "points by their own ids", text: features(withID("2", point(`"demand": 2`, "1, 1")), road),
			want: "1>2 0..inf $3 | 2=-2",
		},
		{
			name: "points whose own ids count rows",
			text: features(road, withID("0", point(`"supply": 2`, "0, 0")), withID("1", point(`"demand": 2`, "1, 1"))),
			want: "1>2 0..inf $3 | 1=2 2=-2", says: says("net.json:3", "whose lines end on it"),
		},
		{
			name: "one table for both",
			text: features(line(`"u": 1, "v": 2, "cap": 3, "id": null`, ""),
				point(`"u": null, "cap": null, "id": 1`, "")),
			want: "1>2 0..3 $0",
		},
		{
			name: "ends by geometry", text: features(first, second, point(`"name": "Mill"`, "0, 0")),
			want: "Mill>1,1 0..1 $0; 1,1>2,-0.5 0..2 $0", says: says("net.json:2", "coincide", "undirected: true"),
		},
		{
			name:    "parts that follow on",
			text:    feature(`"cap": 1`, "MultiLineString", "[[0, 0], [1, 1]], [[1, 1], [2, 2]]"),
			options: confirmed, want: "0,0>2,2 0..1 $0",
		},
		{
			name: "parts apart", text: feature(`"cap": 1`, "MultiLineString", "[[0, 0], [1, 1]], [[5, 1], [2, 2]]"),
			says: says("net.json:1", "separate parts"),
		},
		{
			name: "a junction inside a line", text: features(line("", "[0, 0], [1, 1], [2, 2]"), second),
			options: confirmed, want: "0,0>2,2 0..inf $0; 1,1>2,-0.5 0..2 $0", says: says("net.json:2", "runs through"),
		},
		{
			name: "ends that nearly meet", text: features(line("", "[0, 0], [1, 1.00000001]"), second),
			options: confirmed, want: "0,0>1,1.00000001 0..inf $0; 1,1>2,-0.5 0..2 $0", says: says("very close"),
		},
		{
			name: "two points in one place", text: features(first, point(`"id": 1`, "0, 0"), point(`"id": 2`, "0, 0")),
			says: says("net.json:4", "both lie at 0,0"),
		},
		{
			name: "a background",
			text: features(road, feature(`"name": "Lake"`, "Polygon", "[[0, 0], [1, 0], [0, 0]]")),
			want: "1>2 0..inf $3", says: says("net.json:3", "left out"),
		},
		{
			name: "nodes in their own file", text: features(road), options: nodesInJSON,
			nodes: features(withID(`"0"`, point(`"name": 2, "supply": 7`, "1, 1"))), want: "1>2 0..inf $3 | 2=7",
		},
		{name: "only points", text: features(point(`"id": 1`, "0, 0")), says: says("no lines", "nodes")},
		{name: "bad coordinates", text: features(line("", `["a", 1]`)), says: says("net.json:2", "coordinates")},
		{name: "Esri", text: `{"features": [{"attributes": {}, "geometry": {}}]}`, says: says("Esri JSON")},
		{name: "TopoJSON", text: `{"type": "Topology", "arcs": []}`, says: says("TopoJSON")},
	})
}

// geometries returns a written file's reference system and geometries, without spaces.
func geometries(t *testing.T, out files.Output, part files.Part) (shown, warnings string) {
	t.Helper()
	text, warnings := mustWrite(t, out, files.WriteOptions{Name: "plan.geojson", Table: part})
	var file struct {
		CRS      struct{ Properties struct{ Name string } }
		Features []struct {
			Geometry struct{ Coordinates json.RawMessage }
		}
	}
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	shown = file.CRS.Properties.Name
	for _, f := range file.Features {
		shown += "|" + strings.ReplaceAll(string(f.Geometry.Coordinates), " ", "")
	}
	return shown, warnings
}

func TestAGeometrySurvivesOtherFormats(t *testing.T) {
	net := mustRead(t, "a.geojson", projectedRoads, files.ReadOptions{}).Network
	for _, format := range []files.Format{files.GeoJSON, files.CSV, files.Parquet, files.GraphML, files.JSONLines} {
		text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format})
		shown, warnings := geometries(t, files.Output{Network: mustRead(t, "b", text, files.ReadOptions{}).Network}, "")
		wantEqual(t, string(format), shown+warnings,
			"urn:ogc:def:crs:EPSG::25832|[[500000.10,5e6],[500050,5000020,7],[500100,5e6]]")
	}
}

func TestGeometryFromColumns(t *testing.T) {
	const arcs = "from,to,cap,WKT\na,b,1,\"LINESTRING (8 47, 8.5 47.25, 9 48)\"\nb,c,1,\n"
	nodes := tempFile(t, "n.csv", "id;Longitude;Latitude\nc;10,5;49\n")
	out := files.Output{
		Network:  mustRead(t, "a.csv", arcs, files.ReadOptions{Nodes: nodes}).Network,
		Solution: &flow.Solution{Problem: flow.MaxFlow, Status: flow.Optimal, Flow: exact.Repeat(exact.Int(1), 2)},
		Routes:   []flow.Route{{Nodes: []int32{1, 2, 0}, Arcs: []int32{0, 1}}},
	}
	out.Solution.Certificate.Cut = []int32{1, 2}
	const bent, straight, points = "[[8,47],[8.5,47.25],[9,48]]", "[[9,48],[10.5,49]]", "|[10.5,49]|[8,47]|[9,48]"
	for part, want := range map[files.Part]string{
		"":          "|" + bent + "|" + straight + points,
		files.Arcs:  "|" + bent + "|" + straight,
		files.Nodes: points,
		files.Cut:   "|" + straight,
		files.Paths: "|[" + bent + "," + straight + "]",
	} {
		shown, warnings := geometries(t, out, part)
		wantEqual(t, string(part), shown+warnings, want)
	}
}

func TestAMapThatCannotBeRightIsTold(t *testing.T) {
	for graph, words := range map[string]string{
		"digraph { a -> b }":                             "1 of 1 feature",
		"digraph { node [x=500000, y=5000000]; a -> b }": "not longitudes and latitudes",
	} {
		_, warnings := geometries(t, files.Output{Network: mustRead(t, "a", graph, files.ReadOptions{}).Network}, "")
		wantWords(t, warnings, words)
	}
}

func TestGeoJSONReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := drawNetwork(t)
		text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: files.GeoJSON})
		wantEqual(t, text, whole(mustRead(t, "net", text, files.ReadOptions{}).Network), whole(net))
	})
}

// GDAL keys the features by their property "id" unless they have ids of their own.
func TestFeaturesHaveDistinctIDs(t *testing.T) {
	in := mustRead(t, "net.json", features(line(`"u": 1, "v": 2, "cost": 3`, "[0, 0], [1, 1]"),
		point(`"id": 1, "supply": 2`, "0, 0")), files.ReadOptions{})
	text, _ := mustWrite(t, files.Output{Network: in.Network}, files.WriteOptions{Format: files.GeoJSON})
	wantWords(t, text, `"Feature", "id": 1, `, `"Feature", "id": 2, `, `"Feature", "id": 3, `)
	again := mustRead(t, "net", text, files.ReadOptions{})
	wantEqual(t, "columns of the arcs", extras(again.Network.ArcTable), extras(in.Network.ArcTable))
}
