package formula

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// To these functions, a missing value is the empty text.

var (
	errLongText = errors.New("gives a text of over 1 MiB")
	errCount    = errors.New("needs a count that is whole and not negative")
)

func textTerm(text textFunc) *term { return &term{valueType: flow.TypeText, text: text} }

func bindConcat(_ *binder, arguments []*term) *term {
	texts := each(arguments, (*term).asText)
	return textTerm(func(c *cursor) []byte {
		var few [8][]byte
		pieces, size := few[:0], 0
		for _, text := range texts {
			piece := text(c)
			pieces, size = append(pieces, piece), size+len(piece)
			if size > longestText {
				c.fail(errLongText)
				return nil
			}
		}
		joined := c.scratch
		for _, piece := range pieces {
			joined = append(joined, piece...)
		}
		return c.keep(joined)
	})
}

func respelling(respell func([]byte) []byte) bindFunc {
	return func(_ *binder, arguments []*term) *term {
		text := arguments[0].asText()
		return textTerm(func(c *cursor) []byte { return respell(text(c)) })
	}
}

func textTest(holds func(text, part []byte) bool) bindFunc {
	return func(_ *binder, arguments []*term) *term {
		text, part := arguments[0].asText(), arguments[1].asText()
		return condition(func(c *cursor) truth { return truthOf(holds(text(c), part(c))) })
	}
}

func bindLen(_ *binder, arguments []*term) *term {
	text := arguments[0].asText()
	return &term{valueType: flow.TypeInteger, number: func(c *cursor) number {
		return integer(utf8.RuneCount(text(c)))
	}}
}

// counts returns a term as counts of characters or parts. A missing count is 0.
func (b *binder) counts(t *term) func(*cursor) int {
	value := b.numbers(t)
	return func(c *cursor) int {
		x := value(c)
		count, isWhole := x.whole()
		if !x.isMissing && (!isWhole || count < 0) {
			c.fail(errCount)
		}
		return int(min(max(count, 0), largestCount))
	}
}

const largestCount = 1 << 30

func cutting(cut func(text []byte, count int) []byte) bindFunc {
	return func(b *binder, arguments []*term) *term {
		text, count := arguments[0].asText(), b.counts(arguments[1])
		return textTerm(func(c *cursor) []byte { return cut(text(c), count(c)) })
	}
}

func firstCharacters(text []byte, count int) []byte {
	end := 0
	for ; count > 0 && end < len(text); count-- {
		_, size := utf8.DecodeRune(text[end:])
		end += size
	}
	return text[:end]
}

func lastCharacters(text []byte, count int) []byte {
	return text[len(firstCharacters(text, utf8.RuneCount(text)-count)):]
}

func bindReplace(_ *binder, arguments []*term) *term {
	texts := each(arguments, (*term).asText)
	return textTerm(func(c *cursor) []byte {
		text, old, replacement := texts[0](c), texts[1](c), texts[2](c)
		switch {
		case len(old) == 0:
			return text
		case len(text)+bytes.Count(text, old)*(len(replacement)-len(old)) > max(longestText, len(text)):
			c.fail(errLongText)
			return nil
		}
		return bytes.ReplaceAll(text, old, replacement)
	})
}

// bindPart counts the parts from 1.
func bindPart(b *binder, arguments []*term) *term {
	text, separator, wanted := arguments[0].asText(), arguments[1].asText(), b.counts(arguments[2])
	return textTerm(func(c *cursor) []byte {
		left := wanted(c)
		for part := range bytes.SplitSeq(text(c), separator(c)) {
			left--
			if left == 0 {
				return part
			}
		}
		return nil
	})
}
