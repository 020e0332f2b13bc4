package lgf

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
)

type token struct {
	text []byte
	kind table.CellType
}

// appendTokens splits a line into words and quoted strings. It reports false if a quote is not closed.
func appendTokens(tokens []token, line []byte) (_ []token, ok bool) {
	for line = bytes.TrimLeft(line, " \t"); len(line) > 0; line = bytes.TrimLeft(line, " \t") {
		if line[0] != '"' {
			end := bytes.IndexAny(line, " \t")
			if end < 0 {
				end = len(line)
			}
			tokens, line = append(tokens, token{line[:end], lines.TypeOf(line[:end])}), line[end:]
			continue
		}
		end := 1
		for ; end < len(line) && line[end] != '"'; end++ {
			if line[end] == '\\' {
				end++
			}
		}
		if end >= len(line) {
			return tokens, false
		}
		tokens, line = append(tokens, token{unescape(line[1:end]), table.Text}), line[end+1:]
	}
	return tokens, true
}

// unescape undoes the escapes of C. LEMON writes each byte beyond ASCII as one in octal.
func unescape(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted
	}
	const letters, meanings = "abfnrtv", "\a\b\f\n\r\t\v"
	var text []byte
	for at := 0; at < len(quoted); at++ {
		if quoted[at] != '\\' {
			text = append(text, quoted[at])
			continue
		}
		at++
		b, digits, start, base, most := quoted[at], "01234567", at, 8, 3
		if b == 'x' {
			digits, start, base, most = "0123456789abcdefABCDEF", at+1, 16, 2
		}
		end := start
		for end < min(len(quoted), start+most) && strings.IndexByte(digits, quoted[end]) >= 0 {
			end++
		}
		if code, err := strconv.ParseUint(string(quoted[start:end]), base, 16); err == nil {
			b, at = byte(code), end-1
		} else if letter := strings.IndexByte(letters, b); letter >= 0 {
			b = meanings[letter]
		}
		text = append(text, b)
	}
	return bytes.ToValidUTF8(text, []byte("\uFFFD"))
}
