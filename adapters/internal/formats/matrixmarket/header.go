package matrixmarket

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// header is the banner and the line of sizes.
type header struct {
	isArray, isPattern bool
	// isMirrored says that only one triangle is stored, and isSkew that the other has the opposite sign.
	isMirrored, isSkew bool
	rows, columns      int64
	// entries is how many the file promises.
	entries  int64
	sizeLine int
}

func (h *header) readBanner(s *lines.Scanner) {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(string(s.Text), "% ")))
	if !isBanner(s.Text) || len(words) != 5 {
		s.Stop(flow.CodeMalformed, "expected a banner such as %q, not %s",
			"%%MatrixMarket matrix coordinate real general", phrase.Quote(string(s.Text)))
		return
	}
	for i, choices := range [][]string{
		{"matrix"}, {"coordinate", "array"},
		{"real", "double", "integer", "unsigned-integer", "pattern"}, {"general", "symmetric", "skew-symmetric"},
	} {
		if word := words[i+1]; !slices.Contains(choices, word) {
			s.Stop(flow.CodeWrongFormat, "the banner has %s where a network needs one of %s",
				phrase.Quote(word), strings.Join(choices, ", "))
		}
	}
	h.isArray, h.isPattern = words[2] == "array", words[3] == "pattern"
	h.isMirrored, h.isSkew = words[4] != "general", words[4] == "skew-symmetric"
	if h.isPattern && (h.isArray || h.isSkew) {
		s.Stop(flow.CodeMalformed, "a pattern can be neither an array nor skew-symmetric")
	}
}

func (h *header) readSizes(s *lines.Scanner) {
	form, sizes := "ROWS COLUMNS ENTRIES", []*int64{&h.rows, &h.columns, &h.entries}
	if h.isArray {
		form, sizes = "ROWS COLUMNS", sizes[:2]
	}
	words := lines.AppendWords(nil, s.Text)
	fits := len(words) == len(sizes)
	for i := 0; fits && i < len(sizes); i++ {
		*sizes[i], fits = numeral.Integer(words[i])
		fits = fits && *sizes[i] >= 0
	}
	h.sizeLine = s.Line
	switch {
	case !fits:
		s.Stop(flow.CodeMalformed, "expected the sizes, as %s, not %s", form, phrase.Quote(string(s.Text)))
	case max(h.rows, h.columns, h.entries) >= flow.MaxSize:
		s.Stop(flow.CodeLimit, "%s claims a billion nodes or arcs, or more, which is the limit",
			phrase.Quote(string(s.Text)))
	case h.isMirrored && h.rows != h.columns:
		s.Stop(flow.CodeMalformed, "a symmetric matrix must be square, but this has %d rows and %d columns",
			h.rows, h.columns)
	case h.isArray && h.isSkew:
		h.entries = h.rows * (h.rows - 1) / 2
	case h.isArray && h.isMirrored:
		h.entries = h.rows * (h.rows + 1) / 2
	case h.isArray:
		h.entries = h.rows * h.columns
	}
}

// firstRowOf returns the row at which an array's column starts, counting from 1.
func (h *header) firstRowOf(column int64) int64 {
	switch {
	case h.isSkew:
		return column + 1
	case h.isMirrored:
		return column
	}
	return 1
}
