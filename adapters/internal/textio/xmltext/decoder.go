package xmltext

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
)

// An open element or an attribute takes some thirty times its bytes in memory, so both are limited.
const maxDepth, maxAttributes = 200, 100_000

var (
	errDeep       = errors.New("elements are nested over 200 levels deep")
	errAttributes = errors.New("an element has over 100,000 attributes")
)

// Decoder is an [xml.Decoder] with limits.
type Decoder struct {
	below *xml.Decoder
	depth int
}

// NewDecoder reads text that is UTF-8 already, whatever it declares.
func NewDecoder(r io.Reader) *Decoder {
	d := xml.NewDecoder(&attributeLimiter{below: r})
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return &Decoder{below: d}
}

// Line returns the line on which the latest token ended.
func (d *Decoder) Line() int {
	line, _ := d.below.InputPos()
	return line
}

// RawToken is quicker than [Decoder.Token], as it keeps no track of the open elements.
func (d *Decoder) RawToken() (xml.Token, error) { return d.below.RawToken() }

// Token returns the next token.
func (d *Decoder) Token() (xml.Token, error) {
	token, err := d.below.Token()
	switch token.(type) {
	case xml.StartElement:
		d.depth++
		if d.depth > maxDepth {
			return nil, errDeep
		}
	case xml.EndElement:
		d.depth--
	}
	return token, err
}

// AppendText consumes the element that has just been opened, and appends all the text inside it.
func (d *Decoder) AppendText(dst []byte) ([]byte, error) {
	for depth := d.depth; d.depth >= depth; {
		token, err := d.Token()
		if err != nil {
			return dst, err
		}
		if text, ok := token.(xml.CharData); ok {
			dst = append(dst, text...)
		}
	}
	return dst, nil
}

// Skip consumes the element that has just been opened.
func (d *Decoder) Skip() error {
	_, err := d.AppendText(nil)
	return err
}

// Decode reads the next element into a struct.
func (d *Decoder) Decode(into any) error { return xml.NewTokenDecoder(d).Decode(into) }

// attributeLimiter stops a tag before the decoder has gathered it. Each attribute
// has an equals sign and two quotes, and no tag holds a second "<".
type attributeLimiter struct {
	below          io.Reader
	equals, quotes int
}

func (g *attributeLimiter) Read(p []byte) (int, error) {
	n, err := g.below.Read(p)
	tag := p[:n]
	if start := bytes.LastIndexByte(tag, '<'); start >= 0 {
		tag, g.equals, g.quotes = tag[start:], 0, 0
	}
	g.equals += bytes.Count(tag, []byte("="))
	g.quotes += bytes.Count(tag, []byte(`"`)) + bytes.Count(tag, []byte("'"))
	if min(g.equals, g.quotes/2) > maxAttributes {
		return 0, errAttributes
	}
	return n, err
}
