package cells

import (
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// IsDated reports whether the cells of a type have a date.
func IsDated(t flow.Type) bool {
	return t == flow.TypeDate || t == flow.TypeDateTime || t == flow.TypeInstant
}

// IsClocked reports whether the cells of a type are hours, minutes and seconds.
func IsClocked(t flow.Type) bool { return t == flow.TypeTime || t == flow.TypeDuration }

// Date reads a date of ISO 8601, which may have a time and a zone. One without a zone is taken to be in UTC.
func Date(cell []byte) (_ time.Time, ok bool) {
	text := strings.Replace(string(cell), " ", "T", 1)
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05", time.RFC3339, "2006-01-02T15:04"} {
		if date, err := time.Parse(layout, text); err == nil {
			return date, true
		}
	}
	return time.Time{}, false
}

// Clock reads a time of day or a duration: "8:30" or "36:30:00".
func Clock(cell []byte) (_ time.Duration, ok bool) {
	parts := append(strings.Split(string(cell), ":"), "0")
	if len(parts) != 3 && len(parts) != 4 || strings.Trim(string(cell), "-.0123456789:") != "" {
		return 0, false
	}
	d, err := time.ParseDuration(parts[0] + "h" + parts[1] + "m" + parts[2] + "s")
	return d, err == nil
}

// LooksDated reports whether a cell starts as a date does, with the year first or last: 2025-03-01 or 1.3.2025.
func LooksDated(cell []byte) bool {
	date, _, _ := strings.Cut(strings.Replace(string(cell), "T", " ", 1), " ")
	parts := strings.FieldsFunc(date, func(r rune) bool { return r == '-' || r == '/' || r == '.' })
	if len(parts) != 3 || strings.Trim(strings.Join(parts, ""), "0123456789") != "" || len(parts[1]) > 2 {
		return false
	}
	return len(parts[0]) == 4 && len(parts[2]) <= 2 || len(parts[0]) <= 2 && len(parts[2]) == 4
}
