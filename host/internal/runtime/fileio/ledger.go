package fileio

import (
	"io/fs"
	"os"
	"runtime"
	"strings"
)

// Ledger records who reads and who writes which file, under whatever name.
// The zero value is empty. Its cost for each claim does not grow with their number.
type Ledger[Owner any] struct {
	byPath map[string]*entry[Owner]
	// byStamp finds hard links, which share size and time but no path.
	byStamp map[stamp][]*entry[Owner]
}

// Claim is one use of a file.
type Claim[Owner any] struct {
	Owner  Owner
	Output bool
}

type entry[Owner any] struct {
	first Claim[Owner]
	info  fs.FileInfo
}

type stamp struct{ size, modified int64 }

// Add records a use of path, and returns the earlier one that it clashes with: a
// write clashes with any other use. Streams and devices clash with nothing.
func (l *Ledger[Owner]) Add(path string, claim Claim[Owner]) (earlier Claim[Owner], clash bool) {
	if isStream(path) {
		return earlier, false
	}
	if resolved, err := Resolve(path); err == nil {
		path = resolved
	}
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		path = strings.ToLower(path)
	}
	if l.byPath == nil {
		l.byPath = map[string]*entry[Owner]{}
	}
	e, known := l.byPath[path]
	if !known {
		info, _ := os.Stat(path)
		e, known = l.enter(info, claim)
		l.byPath[path] = e
	}
	return e.first, known && (claim.Output || e.first.Output)
}

// enter finds or adds the entry of a file, and reports whether it had one. The info of a
// file that does not exist is nil.
func (l *Ledger[Owner]) enter(info fs.FileInfo, claim Claim[Owner]) (e *entry[Owner], known bool) {
	e = &entry[Owner]{claim, info}
	if info == nil {
		return e, false
	}
	key := stamp{info.Size(), info.ModTime().UnixNano()}
	for _, other := range l.byStamp[key] {
		if os.SameFile(info, other.info) {
			return other, true
		}
	}
	if l.byStamp == nil {
		l.byStamp = map[stamp][]*entry[Owner]{}
	}
	l.byStamp[key] = append(l.byStamp[key], e)
	return e, false
}
