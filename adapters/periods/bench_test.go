package periods_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/periods"
)

// BenchmarkExpand expands 200 sites and 2,000 lanes over 365 days.
func BenchmarkExpand(b *testing.B) {
	const siteCount, laneCount, days = 200, 2000, 365
	inScratchFolder(b)
	var lanes, sites, calendar, tariffs strings.Builder
	lanes.WriteString("from,to,capacity,cost,lead time,mode\n")
	sites.WriteString("id,holding cost,storage,opening stock,handling cost,backlog cost,shortage cost\n")
	calendar.WriteString("period,id,supply,demand\n")
	tariffs.WriteString("period,from,to,cost\n")
	for lane := range laneCount {
		from, to := lane%siteCount, (lane+1+lane/siteCount*17)%siteCount
		fmt.Fprintf(&lanes, "site %d,site %d,%d,%d.25,%d,road\n", from, to, 20+lane%50, 1+lane%9, lane%4)
		for day := range days {
			fmt.Fprintf(&tariffs, "D%d,site %d,site %d,%d.5\n", day+1, from, to, 1+(lane+day)%9)
		}
	}
	for site := range siteCount {
		fmt.Fprintf(&sites, "site %d,0.1,200,30,0.5,2,90\n", site)
		for day := range days {
			fmt.Fprintf(&calendar, "D%d,site %d,%d,%d\n", day+1, site, max(0, 400-site*20), 5+(site+day)%30)
		}
	}
	net := job{lanes: lanes.String(), sites: sites.String()}.network(b)
	table := tableOf(b, "calendar.csv", calendar.String())
	for name, options := range map[string]periods.Options{
		"sites": {}, "sites and lanes": {LaneCalendar: tableOf(b, "tariffs.csv", tariffs.String())},
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := periods.Expand(b.Context(), net, table, options); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
