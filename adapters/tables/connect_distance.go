package tables

import (
	"math"
	"math/big"

	"github.com/penstock-flow/penstock/adapters/internal/spatial"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

const earthRadius = 6371.0088

func radians(degrees float64) float64 { return degrees * (math.Pi / 180) }

// distance returns the rounded distance between two sites.
func (c *connecting) distance(from, to int32) exact.Number {
	a, b, unitsInOne := c.from.rounded[from], c.to.rounded[to], math.Pow10(c.Decimals)
	var estimate float64
	switch c.Distance {
	case GreatCircle:
		return exact.New(int64(math.Round(haversine(a, b)*unitsInOne)), -c.Decimals)
	case Manhattan:
		estimate = math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1])
	default:
		estimate = math.Hypot(a[0]-b[0], a[1]-b[1])
	}
	// Floats serve unless the distance is so near a half that their error could decide how it is rounded.
	if units := estimate * unitsInOne; math.Abs(units-math.Floor(units)-0.5) > c.floatError()*unitsInOne {
		return exact.New(int64(math.Round(units)), -c.Decimals)
	}
	return c.exactDistance(from, to)
}

// floatError bounds the error of a distance in a plane that is computed in floats.
func (c *connecting) floatError() float64 { return 1e-14 * max(c.from.largest, c.to.largest) }

// haversine takes latitudes and longitudes. Its conversions keep a compiler from fusing a product with a sum.
func haversine(a, b [2]float64) float64 {
	north, east := math.Sin(radians(b[0]-a[0])/2), math.Sin(radians(b[1]-a[1])/2)
	h := float64(north*north) + float64(math.Cos(radians(a[0]))*math.Cos(radians(b[0]))*east*east)
	return 2 * earthRadius * math.Asin(math.Sqrt(min(h, 1)))
}

func (c *connecting) exactDistance(from, to int32) exact.Number {
	offset := func(axis int) exact.Number {
		return c.from.coordinates[axis].At(int(from)).Sub(c.to.coordinates[axis].At(int(to))).Abs()
	}
	dx, dy := offset(0), offset(1)
	if c.Distance == Manhattan {
		return dx.Add(dy).DivRound(exact.Int(1), c.Decimals, exact.Nearest)
	}
	// In units of the last place, √s rounds to ⌊(⌊√(4s)⌋ + 1) / 2⌋.
	fourSquares := dx.Mul(dx).Add(dy.Mul(dy)).Mul(exact.New(4, 2*c.Decimals)).Rat()
	units := new(big.Int).Quo(fourSquares.Num(), fourSquares.Denom())
	units.Sqrt(units).Add(units, big.NewInt(1)).Rsh(units, 1)
	var rounded exact.Number
	_ = rounded.UnmarshalText([]byte(units.String())) // coordinates are bounded, so it is a number of a few digits
	return rounded.Mul(exact.New(1, -c.Decimals))
}

func (c *connecting) metric() spatial.Metric {
	if c.Distance == Manhattan {
		return spatial.Manhattan
	}
	return spatial.Squared
}

// points returns the sites as an index takes them. On the globe they lie on a sphere of
// radius 1, where the nearer by a straight line is also the nearer over the surface.
func (c *connecting) points(s *sites) []spatial.Point {
	points, scale := make([]spatial.Point, s.rows), c.scale()
	for row, at := range s.rounded {
		points[row] = spatial.Point{at[0], at[1]}
		if scale > 1 {
			points[row] = spatial.Point{math.Round(at[0] * scale), math.Round(at[1] * scale)}
		} else if c.Distance == GreatCircle {
			z, ring := math.Sincos(radians(at[0]))
			y, x := math.Sincos(radians(at[1]))
			points[row] = spatial.Point{ring * x, ring * y, z}
		}
	}
	return points
}

// scale returns the factor that makes the coordinates in a plane whole, if floats hold them then, and else 1.
// Their differences are then exact, so sites that are equally near stay so.
func (c *connecting) scale() float64 {
	scale := math.Pow10(max(c.from.places, c.to.places))
	if c.Distance == GreatCircle || !(scale*max(c.from.largest, c.to.largest) < 1e15) {
		return 1
	}
	return scale
}

// reach returns a measure within which lies every pair whose rounded distance is at most Max.
func (c *connecting) reach() float64 {
	if c.Max == nil {
		return math.Inf(1)
	}
	const safety = 1 + 1e-9
	reach := (c.Max.Float64() + 0.5*math.Pow10(-c.Decimals)) * safety
	switch c.Distance {
	case GreatCircle:
		const pointError = 1e-14
		chord := 2*math.Sin(min(reach/earthRadius, math.Pi)/2) + pointError
		return chord * chord
	case Manhattan:
		return (reach + c.floatError()) * c.scale()
	}
	return math.Pow((reach+c.floatError())*c.scale(), 2)
}
