package stream

import (
	"io"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const (
	freeGrowth   = 100_000_000
	growthFactor = 1000
)

// CheckGrowth refuses content of the given size if the file is too small to
// stand for it. Besides compression, that covers shared strings and defaults.
func (in *Input) CheckGrowth(size int64) error {
	if size > freeGrowth && size/growthFactor > in.stored.count {
		return fault.Error(flow.CodeLimit, in.Name, 0,
			"grows over 1,000-fold past 100 MB when unpacked, which is the limit")
	}
	return nil
}

// Limit applies [Input.CheckGrowth] to all the parts that are unpacked from the file, together.
func (in *Input) Limit(part io.Reader) io.Reader { return &limiter{Reader: part, in: in} }

type counter struct {
	io.Reader
	count int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

type limiter struct {
	io.Reader
	in *Input
}

func (l *limiter) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	l.in.unpacked += int64(n)
	if refusal := l.in.CheckGrowth(l.in.unpacked); refusal != nil {
		return 0, refusal
	}
	return n, err
}
