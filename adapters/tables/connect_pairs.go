package tables

import (
	"bytes"
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/penstock-flow/penstock/adapters/internal/spatial"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// sides returns the sites that each look for partners, and those among which they look.
func (c *connecting) sides() (seekers, partners *sites) {
	if c.Per == To || c.Per == "" && c.to.rows >= c.from.rows {
		return c.to, c.from
	}
	return c.from, c.to
}

// isSameSite reports whether two rows are one row of one file.
func (c *connecting) isSameSite(from, to int32) bool {
	return bytes.Equal(c.from.ids.At(int(from)), c.to.ids.At(int(to))) &&
		c.from.table.Place(int(from)) == c.to.table.Place(int(to)) &&
		(c.Distance == "" || c.from.rounded[from] == c.to.rounded[to])
}

func (c *connecting) checkSize(count int) error {
	return checkSize(count, c.rowSize(), flow.Advise("keep fewer pairs with %s or %s", nearestOption, maxOption))
}

func (c *connecting) findPairs() (found pairs, err error) {
	if c.Max == nil && c.Nearest == 0 {
		return c.allPairs()
	}
	seekers, partners := c.sides()
	s := &pairSearch{
		connecting: c, seekers: c.points(seekers), index: spatial.New(c.points(partners), c.metric()),
		isReversed: seekers == c.to, within: c.reach(),
	}
	if s.most = min(c.Nearest, partners.rows); s.most > 0 {
		s.most++ // one of them may be the site itself
	}
	if err := s.checkCount(seekers.rows * min(cmp.Or(c.Nearest, partners.rows), partners.rows)); err != nil {
		return found, err
	}
	if found, err = s.collect(); err != nil || !s.isReversed {
		return found, err
	}
	order, _ := bucket(found.left, c.from.rows)
	return pairs{table.Select(found.left, order), table.Select(found.right, order)}, nil
}

func (c *connecting) allPairs() (all pairs, err error) {
	count := c.from.rows * c.to.rows
	if err := c.checkSize(count); err != nil {
		return all, err
	}
	all = pairs{make([]int32, 0, count), make([]int32, 0, count)}
	for from := range int32(c.from.rows) {
		for to := range int32(c.to.rows) {
			if !c.isSameSite(from, to) {
				all.add(from, to)
			}
		}
	}
	return all, nil
}

// pairSearch finds the partners of each seeker through an index of them.
type pairSearch struct {
	*connecting
	seekers []spatial.Point
	index   *spatial.Index
	// isReversed says that the seekers are the sites that pairs lead to.
	isReversed bool
	within     float64
	most       int
}

func (s *pairSearch) near(seeker int, buffer []spatial.Neighbour) []spatial.Neighbour {
	return s.index.Find(spatial.Query{Point: s.seekers[seeker], Within: s.within, Most: s.most}, buffer)
}

// checkCount counts the pairs without keeping them, if the bound on their number is past the limit.
func (s *pairSearch) checkCount(bound int) error {
	if err := s.checkSize(bound); err == nil || s.Max == nil {
		return err
	}
	var count atomic.Int64
	most := int64(mostRows(s.rowSize()))
	return chunk.EachRange(s.ctx, len(s.seekers), func(r chunk.Range) error {
		var found []spatial.Neighbour
		for seeker := r.First; seeker < r.End; seeker++ {
			found = s.near(seeker, found)
			if count.Add(int64(len(found))) > most {
				return s.checkSize(bound)
			}
		}
		return nil
	})
}

// collect returns the pairs in the order of the seekers.
func (s *pairSearch) collect() (pairs, error) {
	count := chunk.CountRanges(len(s.seekers))
	from, to := make([][]int32, count), make([][]int32, count)
	err := chunk.EachRange(s.ctx, len(s.seekers), func(r chunk.Range) error {
		var found []spatial.Neighbour
		var piece pairs
		for seeker := r.First; seeker < r.End; seeker++ {
			found = s.near(seeker, found)
			for _, partner := range s.choose(int32(seeker), found) {
				piece.add(s.pair(int32(seeker), partner.Index))
			}
		}
		from[r.Index], to[r.Index] = piece.left, piece.right
		return nil
	})
	return pairs{slices.Concat(from...), slices.Concat(to...)}, err
}

func (s *pairSearch) pair(seeker, partner int32) (from, to int32) {
	if s.isReversed {
		return partner, seeker
	}
	return seeker, partner
}

// choose returns those of the sites found that are a seeker's partners, in the order of their rows.
func (s *pairSearch) choose(seeker int32, found []spatial.Neighbour) []spatial.Neighbour {
	found = slices.DeleteFunc(found, func(n spatial.Neighbour) bool {
		from, to := s.pair(seeker, n.Index)
		return n.Measure == 0 && s.isSameSite(from, to) || s.Max != nil && s.distance(from, to).Cmp(*s.Max) > 0
	})
	if s.Nearest > 0 && len(found) > s.Nearest {
		farthest := slices.Index(found, slices.MaxFunc(found, spatial.CompareNeighbours))
		found = slices.Delete(found, farthest, farthest+1)
	}
	slices.SortFunc(found, func(a, b spatial.Neighbour) int { return cmp.Compare(a.Index, b.Index) })
	return found
}
