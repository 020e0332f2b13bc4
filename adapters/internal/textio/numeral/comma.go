package numeral

import "bytes"

// AppendWithPoint respells a number of a table with decimal commas: 1.200,50 becomes 1200.50.
// It reports false for any other text, and for one with leading zeros, which is more likely a code.
func AppendWithPoint(dst, text []byte) (_ []byte, ok bool) {
	unsigned := bytes.TrimPrefix(text, []byte("-"))
	whole, fraction, hasComma := bytes.Cut(unsigned, []byte(","))
	if len(whole) == 0 || whole[0] == '0' && len(whole) > 1 || !isGrouped(whole) ||
		hasComma && (len(fraction) == 0 || !isDigits(fraction)) ||
		!bytes.ContainsAny(whole, " .") && !isDigits(whole) {
		return dst, false
	}
	for _, b := range text {
		switch b {
		case ',':
			dst = append(dst, '.')
		case '.', ' ':
		default:
			dst = append(dst, b)
		}
	}
	return dst, true
}
