package chunk

import (
	"errors"
	"io"
	"runtime"
	"sync"
)

// InOrder passes chunks through three steps until load returns [io.EOF] or a step
// fails. Load and join take one chunk at a time, in order; parse takes several at
// once. Each T is used for many chunks, so that it can keep its buffers.
func InOrder[T any](load func(*T) error, parse func(*T), join func(*T) error) error {
	p := &pipeline[T]{load: load, parse: parse, join: join}
	p.turn.L = new(sync.Mutex)
	p.work()
	p.helpers.Wait()
	if errors.Is(p.err, io.EOF) {
		return nil
	}
	return p.err
}

type pipeline[T any] struct {
	load, join func(*T) error
	parse      func(*T)
	helpers    sync.WaitGroup

	loading   sync.Mutex
	loaded    int
	exhausted bool

	turn   sync.Cond
	joined int
	err    error
}

func (p *pipeline[T]) work() {
	var chunk T
	for {
		number, err := p.next(&chunk)
		if err == nil {
			p.parse(&chunk)
		}
		if !p.finish(&chunk, number, err) {
			return
		}
	}
}

func (p *pipeline[T]) next(chunk *T) (number int, err error) {
	p.loading.Lock()
	defer p.loading.Unlock()
	number, p.loaded = p.loaded, p.loaded+1
	if p.exhausted {
		return number, io.EOF
	}
	err = p.load(chunk)
	p.exhausted = err != nil
	if number == 1 && err == nil {
		// A small file starts no goroutine. One worker more than cores fills the waits for a turn.
		for range min(runtime.GOMAXPROCS(0), 4) {
			p.helpers.Go(p.work)
		}
	}
	return number, err
}

// finish joins a chunk when its turn has come, and reports whether to go on.
func (p *pipeline[T]) finish(chunk *T, number int, err error) bool {
	p.turn.L.Lock()
	defer p.turn.L.Unlock()
	for p.joined != number {
		p.turn.Wait()
	}
	if p.err == nil {
		p.err = err
		if err == nil {
			p.err = p.join(chunk)
		}
	}
	p.joined++
	p.turn.Broadcast()
	return p.err == nil
}
