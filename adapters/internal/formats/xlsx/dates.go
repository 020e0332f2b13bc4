package xlsx

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// A workbook stores a date, a time or a duration as a number of days, and only the cell's style tells it from
// an amount.

const secondsPerDay = 24 * 60 * 60

var (
	epoch1900 = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	epoch1904 = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
)

// readStyles finds the styles that show a number as a date or a time. Read as such, a date
// rides along legibly, and is refused where a spreadsheet has made one of a number.
func (b *workbook) readStyles(part string) error {
	type numberFormat struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []numberFormat `xml:"numFmts>numFmt"`
		Cells   []numberFormat `xml:"cellXfs>xf"`
	}
	if err := b.decode(part, &styles); err != nil {
		return err
	}
	custom := map[int]table.CellType{}
	for _, f := range styles.Formats {
		custom[f.ID] = typeOfCode(f.Code)
	}
	for _, style := range styles.Cells {
		shown, isCustom := custom[style.ID]
		if !isCustom {
			shown = typeOfBuiltIn(style.ID)
		}
		b.shownAs = append(b.shownAs, shown)
	}
	return nil
}

// The patterns are compiled on first use, so that they cost the command's start nothing.
var (
	elapsedUnit = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[(h+|m+|s+)\]`) })
	literalPart = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|general`)
	})
)

// typeOfCode returns what a format such as "dd/mm/yyyy" or "[h]:mm" shows.
func typeOfCode(code string) table.CellType {
	code = strings.ToLower(code)
	fields := literalPart().ReplaceAllString(code, "")
	hasDay, hasClock := strings.ContainsAny(fields, "yd"), strings.ContainsAny(fields, "hs")
	switch {
	case strings.ContainsAny(fields, "#?") || strings.HasPrefix(fields, "0"):
		return table.Number
	case elapsedUnit().MatchString(code):
		return table.Duration
	case hasDay && hasClock:
		return table.DateTime
	case hasClock:
		return table.Time
	case hasDay || strings.Contains(fields, "m"):
		return table.Date
	}
	return table.Number
}

// Some of the built-in formats, by their ids.
const builtInDate, builtInTime, builtInDateTime, builtInDuration = 14, 21, 22, 46

// typeOfBuiltIn knows the formats of all languages, and those of East Asia from 27 and from 50.
func typeOfBuiltIn(id int) table.CellType {
	switch {
	case id == builtInDuration:
		return table.Duration
	case id == builtInDateTime:
		return table.DateTime
	case id >= 18 && id <= builtInTime || id == 45 || id == 47:
		return table.Time
	case id >= builtInDate && id <= 17 || id >= 27 && id <= 36 || id >= 50 && id <= 58:
		return table.Date
	}
	return table.Number
}

func (b *workbook) typeOfStyle(style string) table.CellType {
	if index, _ := strconv.Atoi(style); index >= 0 && index < len(b.shownAs) {
		return b.shownAs[index]
	}
	return table.Number
}

// isTime reports whether a number of days is in the range of the type that it is shown as.
func isTime(days float64, shown table.CellType) bool {
	const mostInDuration, mostInDate = 1e5, 3e6
	if shown == table.Duration {
		return math.Abs(days) < mostInDuration
	}
	return days >= 0 && days < mostInDate
}

// appendTime spells all that the number holds, to the second, even if its style shows less.
func (b *workbook) appendTime(dst []byte, days float64, shown table.CellType) ([]byte, table.CellType) {
	seconds := int64(math.Round(days * secondsPerDay))
	if shown == table.Duration {
		return append(dst, flow.FormatDuration(time.Duration(seconds)*time.Second)...), shown
	}
	epoch := epoch1900
	if b.from1904 {
		epoch = epoch1904
	}
	at := time.Unix(epoch.Unix()+seconds, 0).UTC()
	switch {
	case seconds < secondsPerDay:
		return at.AppendFormat(dst, time.TimeOnly), table.Time
	// Other programs, pandas among them, give plain dates a style with a time.
	case seconds%secondsPerDay == 0 && (shown != table.DateTime || !b.isOurs):
		return at.AppendFormat(dst, time.DateOnly), table.Date
	}
	return at.AppendFormat(dst, time.DateTime), table.DateTime
}

// daysOf returns the number and the style that stand for a cell of a date, a time or a duration.
// It reports false for what would not read back: a zone, a fraction of a second, or a date before March 1900.
func daysOf(cell string, t flow.Type) (days float64, style cellStyle, ok bool) {
	const firstTrueDay = 61 // Excel takes 1900 for a leap year
	if t == flow.TypeDuration {
		d, ok := flow.ParseDuration(cell)
		days = d.Seconds() / secondsPerDay
		return days, durationStyle, ok && d >= 0 && d%time.Second == 0 && isTime(days, table.Duration)
	}
	at, ok := t.Time(cell)
	switch {
	case !ok || at.Nanosecond() != 0 || t == flow.TypeInstant:
		return 0, plainStyle, false
	case t == flow.TypeTime:
		hour, minute, second := at.Clock()
		return float64((hour*60+minute)*60+second) / secondsPerDay, timeStyle, true
	}
	days, style = float64(at.Unix()-epoch1900.Unix())/secondsPerDay, dateTimeStyle
	if len(cell) == len(time.DateOnly) {
		style = dateStyle
	}
	return days, style, days >= firstTrueDay
}
