package report

import "github.com/penstock-flow/penstock/adapters/report/internal/numeral"

func (h *horizon) size() string {
	return countNoun(len(h.Sites), "site") + " over " + countNoun(len(h.Periods), "period") + ", " +
		h.span(0, len(h.Periods))
}

// shortSites returns the few sites that lose the most demand, then those with the most that is late, and their number.
func (h *horizon) shortSites(few int, withLate bool) (sites []int, total int) {
	return topK(len(h.Sites), few, func(site int) (score, bool) {
		if lost := h.lost.total(site); lost.Sign() > 0 {
			return score{tier: 1, size: lost}, true
		}
		late := h.late.total(site)
		return score{size: late}, withLate && late.Sign() > 0
	})
}

// describeService makes lost and late demand the headline, if there is any.
func (f *analysis) describeService(s *summary) {
	h := f.horizon
	demand, lost, late := h.demand.total(allRows), h.lost.total(allRows), h.late.total(allRows)
	s.Short, s.Late = lost.Sign() > 0, late.Sign() > 0
	if s.Short || s.Late {
		s.Advice = s.Headline + " " + s.Advice
	}
	switch sites, total := h.shortSites(mostNamed, false); {
	case s.Short:
		s.Headline = partOf(demand.Sub(lost), demand) + " delivered"
		if s.Late {
			s.Headline += ", " + numeral.Rounded(late) + " of that late"
		}
		s.Headline += ". " + whoGoesShort(sites, total, "site", f.siteName, h.lost.total) + "."
	case s.Late:
		s.Headline = partOf(late, demand) + " delivered late. No demand is lost."
	}
	s.Cards = nil
	if s.Short {
		s.Cards = append(s.Cards, numberCard("Unmet demand", lost))
	}
	if s.Late {
		s.Cards = append(s.Cards, numberCard("Delivered late", late))
	}
	if f.hasPrices() {
		s.Cards = append(s.Cards, f.totalCard())
	}
	if demand.Sign() > 0 {
		s.Cards = append(s.Cards, numberCard("Demand", demand),
			textCard("Met on time", numeral.Percent(h.onTime(allRows, 0, len(h.Periods)), demand)))
	}
	if !h.stock.isEmpty() {
		s.Cards = append(s.Cards, numberCard("Closing stock", h.stock.last(allRows)))
	}
}
