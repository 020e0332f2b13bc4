package stream

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
)

func TestGrowthOfGzip(t *testing.T) {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	_, _ = w.Write(make([]byte, 8<<20))
	_ = w.Close()
	in, err := From(bytes.NewReader(bytes.Repeat(member.Bytes(), 100)), "a.gz")
	if err != nil {
		t.Fatal(err)
	}
	size, err := io.Copy(io.Discard, in)
	if size > 2*freeGrowth || err == nil || !strings.Contains(err.Error(), "1,000-fold") {
		t.Fatal(size, err)
	}
}
