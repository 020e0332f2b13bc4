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

const (
	secondsPerDay      = 24 * 60 * 60
	millisecondsPerDay = 1000 * secondsPerDay
)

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
	custom := map[int]display{}
	for _, f := range styles.Formats {
		custom[f.ID] = display{typeOfCode(f.Code), strings.Contains(f.Code, ".0")}
	}
	for _, style := range styles.Cells {
		shown, isCustom := custom[style.ID]
		if !isCustom {
			shown = display{typeOfBuiltIn(style.ID), style.ID == builtInTenths}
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
	case hasDay && hasClock && strings.Contains(fields, "y"): // "d hh:mm" is more likely a duration
		return table.DateTime
	case hasClock:
		return table.Time
	case hasDay || strings.Contains(fields, "m"):
		return table.Date
	}
	return table.Number
}

// Some of the built-in formats, by their ids.
const builtInDate, builtInTime, builtInDateTime, builtInDuration, builtInTenths = 14, 21, 22, 46, 47

// typeOfBuiltIn knows the formats of all languages, and those of East Asia from 27 and from 50.
func typeOfBuiltIn(id int) table.CellType {
	switch {
	case id == builtInDuration:
		return table.Duration
	case id == builtInDateTime:
		return table.DateTime
	case id >= 18 && id <= builtInTime || id == 45 || id == builtInTenths:
		return table.Time
	case id >= builtInDate && id <= 17 || id >= 27 && id <= 36 || id >= 50 && id <= 58:
		return table.Date
	}
	return table.Number
}

// display is what a style shows a number as.
type display struct {
	kind table.CellType
	// hasFraction says that it shows parts of a second.
	hasFraction bool
}

func (b *workbook) displayOf(style string) display {
	if index, _ := strconv.Atoi(style); index >= 0 && index < len(b.shownAs) {
		return b.shownAs[index]
	}
	return display{kind: table.Number}
}

const mostDaysInDuration = 1e5

// of returns what a number of days is in this style. One that is out of the range of its kind stays a number.
// A clock shows 36 hours as 12:00, and so few days are a duration rather than a moment in 1900.
func (d display) of(days float64) display {
	const mostDaysInDate, mostDaysOnClock = 3e6, 3650
	switch {
	case d.kind == table.Time && (days < 0 || days >= 1) && math.Abs(days) < mostDaysOnClock:
		d.kind = table.Duration
	case d.kind == table.Duration && math.Abs(days) < mostDaysInDuration:
	case d.kind != table.Duration && days >= 0 && days < mostDaysInDate:
	default:
		d.kind = table.Number
	}
	return d
}

// appendTime spells all that the number holds, even if its style shows less. That is to the second, or to the
// millisecond if the style shows a fraction.
func (b *workbook) appendTime(dst []byte, days float64, style display) ([]byte, table.CellType) {
	shown, milliseconds := style.kind, 1000*int64(math.Round(days*secondsPerDay))
	if style.hasFraction {
		milliseconds = int64(math.Round(days * millisecondsPerDay))
	}
	if shown == table.Duration {
		return append(dst, flow.FormatDuration(time.Duration(milliseconds)*time.Millisecond)...), shown
	}
	epoch := epoch1900
	if b.from1904 {
		epoch = epoch1904
	}
	at := time.UnixMilli(epoch.UnixMilli() + milliseconds).UTC()
	switch {
	case milliseconds < millisecondsPerDay:
		return at.AppendFormat(dst, flow.TypeTime.TimeLayout()), table.Time
	// Other programs, pandas among them, give plain dates a style with a time.
	case milliseconds%millisecondsPerDay == 0 && (shown != table.DateTime || !b.isOurs):
		return at.AppendFormat(dst, time.DateOnly), table.Date
	}
	return at.AppendFormat(dst, flow.TypeDateTime.TimeLayout()), table.DateTime
}

// respellISO reads a cell that holds its date or time as text, as in a strict workbook. Any other stays as it is.
func respellISO(text []byte) ([]byte, table.CellType) {
	for _, form := range []struct {
		layout, respelt string
		kind            table.CellType
	}{
		{time.DateOnly, time.DateOnly, table.Date},
		{time.DateOnly + "T" + time.TimeOnly, flow.TypeDateTime.TimeLayout(), table.DateTime},
		{time.TimeOnly, flow.TypeTime.TimeLayout(), table.Time},
	} {
		if at, err := time.Parse(form.layout, string(text)); err == nil {
			return at.AppendFormat(text[:0], form.respelt), form.kind
		}
	}
	return unescape(text), table.Text
}

// daysOf returns the number and the style that stand for a cell of a date, a time or a duration.
// It reports false for what would not read back: a zone, a fraction of a millisecond, or a date before March 1900.
func daysOf(cell string, t flow.Type) (days float64, style cellStyle, ok bool) {
	const firstTrueDay = 61 // Excel takes 1900 for a leap year
	if t == flow.TypeDuration {
		d, ok := flow.ParseDuration(cell)
		days = d.Seconds() / secondsPerDay
		ok = ok && d%time.Millisecond == 0 && math.Abs(days) < mostDaysInDuration
		return days, durationStyle.withFraction(d%time.Second != 0), ok
	}
	at, ok := t.Time(cell)
	fraction := time.Duration(at.Nanosecond())
	switch {
	case !ok || fraction%time.Millisecond != 0 || t == flow.TypeInstant:
		return 0, plainStyle, false
	case t == flow.TypeTime:
		hour, minute, second := at.Clock()
		days = (float64((hour*60+minute)*60+second) + fraction.Seconds()) / secondsPerDay
		return days, timeStyle.withFraction(fraction != 0), true
	}
	days = (float64(at.Unix()-epoch1900.Unix()) + fraction.Seconds()) / secondsPerDay
	style = dateTimeStyle.withFraction(fraction != 0)
	if len(cell) == len(time.DateOnly) {
		style = dateStyle
	}
	return days, style, days >= firstTrueDay
}
