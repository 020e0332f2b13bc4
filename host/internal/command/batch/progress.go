package batch

import (
	"fmt"
	"strings"
	"sync"
	"time"
)

// progress counts the rows of one pass over the table.
type progress struct {
	total int

	mutex sync.Mutex
	label string
	start time.Time
	// done includes reused, the rows that took no work and say nothing of the pace.
	done, reused int
}

func (p *progress) begin(label string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.label, p.start, p.done, p.reused = label, time.Now(), 0, 0
}

func (p *progress) advance(reused bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done++
	if reused {
		p.reused++
	}
}

func (p *progress) line(now time.Time) string {
	const width = 24
	p.mutex.Lock()
	defer p.mutex.Unlock()
	filled := width * min(p.done, p.total) / max(p.total, 1)
	line := fmt.Sprintf("%s[%s%s] %d/%d rows",
		p.label, strings.Repeat("#", filled), strings.Repeat("-", width-filled), p.done, p.total)
	if worked := p.done - p.reused; worked > 0 {
		left := now.Sub(p.start) / time.Duration(worked) * time.Duration(p.total-p.done)
		line += fmt.Sprintf(", %v left", (left + time.Second - 1).Truncate(time.Second))
	}
	return line
}
