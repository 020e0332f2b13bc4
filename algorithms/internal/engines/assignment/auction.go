package assignment

import (
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// width is the integer type of the costs. It has 32 bits where they fit.
type width interface{ int32 | int64 }

// choice is a lot that a bidder may take. Its value is its cost, scaled, plus the lot's price.
type choice[T width] struct {
	lot  int32
	cost T
}

const (
	// A value and an index of indexBits bits share one word, so that a scan needs no branch.
	indexBits = 5
	// highestPrice keeps that word within an int64, for scaled costs up to largestScaledCost.
	highestPrice, largestScaledCost = 1 << 56, 1 << 50
	// A bidder with more than longRow choices keeps the best shortlist of them in front, and scans only those.
	longRow, shortlist = 1 << indexBits, 12
)

// auction matches as many bidders as lots.
type auction[T width] struct {
	// The choices of bidder i are choices[first[i]:first[i+1]].
	first   []int32
	choices []choice[T]
	// threshold is, by bidder, a value that no choice behind its shortlist is below. Prices only rise, so it
	// stays true.
	threshold []int64

	// price and owner are by lot.
	price []int64
	owner []int32

	scaleBits int
	// longestBid is what a bidder with a single choice offers.
	longestBid int64
	bids, work int64
}

// match is one phase. It frees all bidders, and lets them bid until each has a lot within epsilon of its best value.
// It gives up once it has done the given work.
func (a *auction[T]) match(run *engine.Run, epsilon, patience int64) error {
	free, outbid := make([]int32, len(a.owner)), make([]int32, 0, len(a.owner))
	for i := range free {
		free[i], a.owner[i] = int32(i), none
	}
	// Bidders that follow each other in the queue are independent, so the processor overlaps their cache misses.
	for start := run.Work; len(free) > 0; free, outbid = outbid, free[:0] {
		for _, bidder := range free {
			lot, margin := a.bestLot(bidder)
			a.price[lot] += min(margin, a.longestBid) + epsilon
			if a.price[lot] > highestPrice {
				return ErrUnsuitable
			}
			if loser := a.owner[lot]; loser != none {
				outbid = append(outbid, loser)
			}
			a.owner[lot] = bidder
		}
		a.bids += int64(len(free))
		if a.work < engine.WorkInterval && len(outbid) > 0 {
			continue
		}
		run.Count("bids", a.bids)
		if err := run.Spend(a.work); err != nil {
			return err
		}
		a.bids, a.work = 0, 0
		if run.Work-start > patience {
			return ErrUnsuitable
		}
	}
	return nil
}

// bestLot returns a bidder's choice of least value, and by how much at least the others are worse.
func (a *auction[T]) bestLot(bidder int32) (lot int32, margin int64) {
	row, threshold := a.choices[a.first[bidder]:a.first[bidder+1]], int64(math.MaxInt64)
	scanned := row
	if len(row) > longRow {
		scanned, threshold = row[:shortlist], a.threshold[bidder]
	}
	best, second := twoBest(scanned, a.price, a.scaleBits)
	if best>>indexBits > threshold {
		threshold = a.renewShortlist(row)
		a.threshold[bidder] = threshold
		best, second = twoBest(scanned, a.price, a.scaleBits)
	}
	a.work += 20 + 2*int64(len(scanned))
	return row[best&(1<<indexBits-1)].lot, min(second>>indexBits, threshold) - best>>indexBits
}

// twoBest returns the two least values, each shifted left and joined with its index.
//
//go:noinline
func twoBest[T width](row []choice[T], price []int64, scaleBits int) (best, second int64) {
	best, second = math.MaxInt64, math.MaxInt64
	for i := range row {
		key := (int64(row[i].cost)<<(scaleBits&63)+price[row[i].lot])<<indexBits | int64(i)
		second, best = min(second, max(best, key)), min(best, key)
	}
	return best, second
}

// renewShortlist moves a row's best choices to its front, and returns the value of the next best.
func (a *auction[T]) renewShortlist(row []choice[T]) int64 {
	var values [shortlist + 1]int64 // in ascending order
	var places [shortlist + 1]int
	for k := range values {
		values[k] = math.MaxInt64
	}
	price, scaleBits, worst := a.price, a.scaleBits&63, int64(math.MaxInt64)
	for i := range row {
		value := int64(row[i].cost)<<scaleBits + price[row[i].lot]
		if value >= worst {
			continue
		}
		k := shortlist
		for ; k > 0 && values[k-1] > value; k-- {
			values[k], places[k] = values[k-1], places[k-1]
		}
		values[k], places[k] = value, i
		worst = values[shortlist]
	}
	slices.Sort(places[:shortlist]) // so that no swap moves a choice that is still to be fetched
	for k, i := range places[:shortlist] {
		row[k], row[i] = row[i], row[k]
	}
	a.work += 400 + int64(len(row))
	return worst
}

// payments returns, by bidder, the value of its lot, and the total cost of the matching, which may wrap around.
func (a *auction[T]) payments() (paid []int64, total int64) {
	paid = make([]int64, len(a.owner))
	for lot, bidder := range a.owner {
		// The lot was on the bidder's shortlist when it last bid.
		row, cost := a.choices[a.first[bidder]:a.first[bidder+1]], int64(math.MaxInt64)
		for _, c := range row[:min(len(row), longRow)] {
			if int(c.lot) == lot {
				cost = min(cost, int64(c.cost))
			}
		}
		paid[bidder], total = cost<<a.scaleBits+a.price[lot], total+cost
	}
	return paid, total
}
