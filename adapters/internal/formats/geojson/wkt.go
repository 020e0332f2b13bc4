package geojson

import (
	"bytes"
	"strconv"
	"strings"
)

var wktKinds = map[string]string{"POINT": "Point", "LINESTRING": "LineString", "MULTILINESTRING": "MultiLineString"}

// appendFromWKT appends the geometry object for a point or a line in well-known text, as OSMnx,
// PostGIS and GDAL put it in a table. The caller checks the result, which is empty for other text.
func appendFromWKT(dst, text []byte) []byte {
	if _, rest, hasSRID := bytes.Cut(text, []byte(";")); hasSRID {
		text = rest
	}
	opening := bytes.IndexByte(text, '(')
	tags := strings.Fields(strings.ToUpper(string(text[:max(opening, 0)])))
	if len(tags) == 0 || wktKinds[tags[0]] == "" {
		return dst
	}
	start, kind, dimensions := len(dst), wktKinds[tags[0]], 3
	if len(tags) > 1 && tags[1] == "M" {
		dimensions = 2
	}
	dst = append(dst, `{"type":"`+kind+`","coordinates":`...)
	for text = bytes.TrimSpace(text[opening:]); len(text) > 0; text = bytes.TrimSpace(text) {
		length := bytes.IndexAny(text, "(),")
		switch {
		case length < 0:
			return dst[:start]
		case length > 0:
			dst, text = appendWKTPosition(dst, text[:length], dimensions), text[length:]
			continue
		case text[0] == ',':
			dst = append(dst, ',')
		case kind == "Point": // whose one position needs no list around it
		case text[0] == '(':
			dst = append(dst, '[')
		default:
			dst = append(dst, ']')
		}
		text = text[1:]
	}
	return append(dst, '}')
}

func appendWKTPosition(dst, text []byte, dimensions int) []byte {
	dst = append(dst, '[')
	words := bytes.Fields(text)
	for i, word := range words[:min(len(words), dimensions)] {
		if i > 0 {
			dst = append(dst, ',')
		}
		if x, ok := parseCoordinate(word); ok {
			dst = strconv.AppendFloat(dst, x, 'f', -1, 64)
		} else {
			dst = append(dst, "null"...)
		}
	}
	return append(dst, ']')
}
