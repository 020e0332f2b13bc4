package xlsx

import (
	"math"
	"regexp"
	"strings"
	"time"
)

// readStyles finds the styles that show a number as a date. Read as text, a date
// rides along legibly, and is refused where a spreadsheet has made one of a number.
func (b *Workbook) readStyles(part string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	if err := b.decode(part, &styles); err != nil {
		return err
	}
	literals, isDate := regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`), map[int]bool{}
	for _, f := range styles.Formats {
		code := literals.ReplaceAllString(f.Code, "")
		isDate[f.ID] = strings.ContainsAny(code, "ymdhsYMDHS") && !strings.ContainsAny(code, "#?") && !strings.HasPrefix(code, "0")
	}
	for _, style := range styles.Cells {
		date, isCustom := isDate[style.ID]
		b.isDate = append(b.isDate, date || !isCustom && isBuiltInDate(style.ID))
	}
	return nil
}

// isBuiltInDate knows the formats of all languages, and those of East Asia from 27 and from 50.
func isBuiltInDate(id int) bool {
	return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58
}

func appendDate(dst []byte, days float64, from1904 bool) []byte {
	const day = 24 * 60 * 60
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	seconds, layout := int64(math.Round(days*day)), time.DateTime
	if seconds < day {
		layout = time.TimeOnly
	} else if seconds%day == 0 {
		layout = time.DateOnly
	}
	return time.Unix(epoch.Unix()+seconds, 0).UTC().AppendFormat(dst, layout)
}
