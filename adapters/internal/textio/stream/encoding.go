package stream

import (
	"bytes"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const utf8Mark = "\xef\xbb\xbf"

// Encoding returns the encoding of the given name, or nil for no name.
func Encoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	named, err := htmlindex.Get(name)
	if err != nil || named == encoding.Replacement {
		return nil, fault.Error(flow.CodeBadOption, "", 0,
			"unknown encoding %s; some are utf-8, utf-16le, windows-1252, windows-1251, macintosh, gbk and shift_jis",
			phrase.Quote(name))
	}
	return named, nil
}

// DecodeText makes the content UTF-8. A byte-order mark decides, then the
// named encoding, which may be nil, then what the content shows.
func (in *Input) DecodeText(named encoding.Encoding) {
	head := in.Peek(256)
	found, markLength := markedEncoding(head)
	in.Skip(markLength)
	if found == nil {
		found = named
	}
	if found == nil {
		found = evidentEncoding(head)
	}
	if found != nil && found != unicode.UTF8 {
		in.rest = transform.NewReader(in.detach(), found.NewDecoder())
	} else {
		in.repair = &repairer{name: in.Name, below: in.detach(), strict: named == unicode.UTF8}
		in.rest = in.repair
	}
	// Tools that add a mark do not always look whether there is one.
	if string(in.Peek(len(utf8Mark))) == utf8Mark {
		in.Skip(len(utf8Mark))
	}
}

func markedEncoding(head []byte) (found encoding.Encoding, markLength int) {
	switch has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }; {
	case has(utf8Mark):
		return unicode.UTF8, len(utf8Mark)
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case has("\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case has("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 0
}

// evidentEncoding recognises UTF-16 by its zero bytes, and reads the declaration of XML.
func evidentEncoding(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch most := len(head) / 4; {
	case zeros[1] > most && zeros[0] <= most/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > most && zeros[1] <= most/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !bytes.HasPrefix(head, []byte("<?xml")):
		return nil
	}
	declared := regexp.MustCompile(`^[^>]*encoding\s*=\s*["']([^"']+)`).FindSubmatch(head)
	if declared == nil || bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) {
		return nil // a declaration that is legible byte by byte is not in UTF-16
	}
	found, _ := Encoding(string(declared[1])) // an unknown name says nothing
	return found
}

// Warnings tells of an encoding that had to be assumed in what was read so far.
func (in *Input) Warnings() []flow.Fault {
	if in.repair == nil || in.repair.firstLine == 0 {
		return nil
	}
	return []flow.Fault{fault.New(flow.CodeEncoding, in.Name, in.repair.firstLine,
		"not UTF-8, so read as Windows-1252 (%s); %s names another", phrase.Quote(in.repair.sample), option.Encoding)}
}

// repairer passes UTF-8 through, and reads each byte that is not UTF-8 as Windows-1252.
type repairer struct {
	name   string
	below  io.Reader
	strict bool
	err    error

	held  []byte // the start of a character whose end is not read yet
	ready []byte
	lines int // line feeds passed on
	run   int // repaired bytes in a row

	firstLine int
	sample    string
}

func (r *repairer) Read(p []byte) (int, error) {
	for len(r.ready) == 0 && r.err == nil {
		block := p
		if len(p) <= utf8.UTFMax {
			block = make([]byte, 64)
		}
		block = r.readCharacters(block)
		switch {
		case !utf8.Valid(block):
			r.ready = r.repair(block)
		case len(block) > 0:
			r.lines, r.run = r.lines+bytes.Count(block, []byte{'\n'}), 0
			if len(p) > utf8.UTFMax {
				return len(block), nil
			}
			r.ready = block
		}
	}
	if len(r.ready) == 0 {
		return 0, r.err
	}
	n := copy(p, r.ready)
	r.ready = r.ready[n:]
	return n, nil
}

// readCharacters fills some of block without splitting a character.
func (r *repairer) readCharacters(block []byte) []byte {
	held := copy(block, r.held)
	n, err := r.below.Read(block[held:])
	block, r.held, r.err = block[:held+n], r.held[:0], err
	for start := len(block) - 1; err == nil && start >= max(0, len(block)-utf8.UTFMax+1); start-- {
		if utf8.RuneStart(block[start]) {
			if !utf8.FullRune(block[start:]) {
				r.held = append(r.held, block[start:]...)
				return block[:start]
			}
			break
		}
	}
	return block
}

func (r *repairer) repair(block []byte) []byte {
	// Western words have few accented letters in a row; other scripts have nothing else.
	const longestRun = 3
	text := make([]byte, 0, len(block)+len(block)/4)
	for len(block) > 0 {
		char, size := utf8.DecodeRune(block)
		if char != utf8.RuneError || size > 1 {
			if char < utf8.RuneSelf {
				r.run = 0
			}
			if char == '\n' {
				r.lines++
			}
		} else {
			char = charmap.Windows1252.DecodeByte(block[0])
			r.run++
			if r.strict || r.run > longestRun || char == utf8.RuneError {
				r.err = fault.Error(flow.CodeEncoding, r.name, r.lines+1,
					"the text is not UTF-8; name its encoding with %s, such as windows-1252, windows-1251 or gbk",
					option.Encoding)
				return text
			}
			if r.firstLine == 0 {
				r.firstLine, r.sample = r.lines+1, string(char)
			}
		}
		text, block = utf8.AppendRune(text, char), block[size:]
	}
	return text
}
