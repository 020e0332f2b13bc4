package stagetests

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

const pricing = `version: 1
stages:
  - {id: rates, use: read-table, with: {path: rates.csv}}
  - {id: lanes, use: read-table, with: {path: lanes.csv}}
  - {use: join, from: [lanes, rates], with: {keys: mode}}
  - {use: filter, with: {where: km < 900}}
  - {use: derive, with: {set: {cost: km * rate}}}
`

func writeFiles(b *testing.B, contents map[string]string) (dir string) {
	dir = b.TempDir()
	for name, content := range contents {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	return dir
}

func timeRun(b *testing.B, dir, pipeline string) float64 {
	cmd := exec.Command(penstock, "run", pipeline)
	cmd.Dir = dir
	start := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return time.Since(start).Seconds()
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// BenchmarkPricingLanes times the whole command from raw lanes to a network, against
// reading a file of the same lanes that has their rates and costs already.
func BenchmarkPricingLanes(b *testing.B) {
	for _, count := range []int{500_000, 5_000_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			rng, lanes := rand.New(rand.NewPCG(1, 2)), bytes.NewBufferString("from,to,mode,km,capacity\n")
			for range count {
				fmt.Fprintf(lanes, "mill%d,shop%d,%s,%.1f,%d\n", rng.IntN(count/1000), rng.IntN(count/10),
					[]string{"road", "rail", "barge"}[rng.IntN(3)], 1+999*rng.Float64(), 1+rng.IntN(200))
			}
			dir := writeFiles(b, map[string]string{
				"lanes.csv": lanes.String(), "rates.csv": "mode,rate\nroad,0.114\nrail,0.088\nbarge,0.047\n",
				"prepare.yaml": strings.Replace(pricing, "900", "inf", 1) + "  - {use: write, with: {path: ready.csv}}",
				"priced.yaml":  pricing + "  - {use: build}",
				"ready.yaml":   "version: 1\nstages: [{use: read, with: {path: ready.csv}}]",
			})
			timeRun(b, dir, "prepare.yaml")
			var priced, ready []float64
			for b.Loop() {
				priced, ready = append(priced, timeRun(b, dir, "priced.yaml")),
					append(ready, timeRun(b, dir, "ready.yaml"))
			}
			b.ReportMetric(median(priced), "priced-s")
			b.ReportMetric(median(ready), "ready-s")
			b.ReportMetric(median(priced)/median(ready), "ratio")
		})
	}
}

// BenchmarkNearestDepots times the whole command that pairs 100,000 customers with their 10 nearest of 5,000 depots.
func BenchmarkNearestDepots(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	sites := func(kind string, count int) string {
		table := bytes.NewBufferString("id,lat,lon,amount\n")
		for i := range count {
			fmt.Fprintf(table, "%s%d,%.5f,%.5f,%d\n", kind, i, 42+12*rng.Float64(), -4+24*rng.Float64(), rng.IntN(100))
		}
		return table.String()
	}
	dir := writeFiles(b, map[string]string{
		"depots.csv": sites("depot", 5000), "customers.csv": sites("customer", 100_000),
		"nearest.yaml": `version: 1
stages:
  - {id: depots, use: read-table, with: {path: depots.csv}}
  - {id: customers, use: read-table, with: {path: customers.csv}}
  - {use: connect, from: [depots, customers], with: {nearest: 10}}`,
	})
	for b.Loop() {
		timeRun(b, dir, "nearest.yaml")
	}
}
