package roles

import "slices"

// Axes has the folded names of the columns that place a node, in order of preference.
type Axes struct{ X, Y []string }

// The axes on the globe, where X is the longitude, and on a plane.
var (
	Geographic = Axes{[]string{"lon", "longitude", "lng", "long"}, []string{"lat", "latitude"}}
	Planar     = Axes{
		[]string{"x", "posx", "xpos", "xcoord", "easting"}, []string{"y", "posy", "ypos", "ycoord", "northing"},
	}
)

// Find returns the columns of the two axes, and reports whether the header has both.
func (a Axes) Find(header []string) (x, y int, found bool) {
	folded := foldAll(header)
	first := func(names []string) int {
		for _, name := range names {
			if at := slices.Index(folded, name); at >= 0 {
				return at
			}
		}
		return -1
	}
	x, y = first(a.X), first(a.Y)
	return x, y, x >= 0 && y >= 0
}
