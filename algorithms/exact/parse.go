package exact

import (
	"errors"
	"strings"
)

// Errors of [Parse].
var (
	ErrSyntax = errors.New("not a number")
	ErrRange  = errors.New("over 100 significant digits, or an exponent past ±400")
)

const (
	inputDigits, inputExponent = 100, 400
	// Sums of products of inputs stay well inside these.
	resultDigits, resultExponent = 5000, 5000
)

// Parse reads a decimal such as "12", "-0.5" or "1.5e-7", or "inf" or
// "infinity" in any letter case. It applies the limits of [ErrRange];
// [Number.UnmarshalText] reads the longer numbers that results can be.
// Parse allocates only for numbers of over 37 digits.
func Parse[T string | []byte](text T) (Number, error) {
	return parse(text, inputDigits, inputExponent)
}

// UnmarshalText reads what [Number.MarshalText] writes.
func (x *Number) UnmarshalText(text []byte) (err error) {
	*x, err = parse(text, resultDigits, resultExponent)
	return err
}

// UnmarshalJSON reads a JSON number, or a string that holds a number.
func (x *Number) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	if n := len(text); n >= 2 && text[0] == '"' && text[n-1] == '"' {
		text = text[1 : n-1]
	}
	return x.UnmarshalText(text)
}

func parse[T string | []byte](text T, maxDigits, maxExponent int) (Number, error) {
	text, negative := cutSign(text)
	x, err := parseUnsigned(text, maxDigits, maxExponent)
	if negative {
		x = x.Neg()
	}
	return x, err
}

func cutSign[T string | []byte](text T) (rest T, negative bool) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[1:], text[0] == '-'
	}
	return text, false
}

func parseUnsigned[T string | []byte](text T, maxDigits, maxExponent int) (Number, error) {
	var word uint64 // the digits so far, if they fit
	end, point := 0, -1
	for ; end < len(text); end++ {
		if digit := text[end] - '0'; digit <= 9 {
			word = word*10 + uint64(digit)
		} else if text[end] == '.' && point < 0 {
			point = end
		} else {
			break
		}
	}
	if end == 0 || end == 1 && point == 0 {
		if len(text) <= len("infinity") {
			if name := string(text); strings.EqualFold(name, "inf") || strings.EqualFold(name, "infinity") {
				return Inf(), nil
			}
		}
		return Number{}, ErrSyntax
	}
	exp, err := parseExponent(text[end:])
	if err != nil {
		return Number{}, err
	}
	if point >= 0 {
		exp -= end - point - 1
	}
	if end > wordDigits || exp > maxExponent-wordDigits || exp < -maxExponent {
		return parseLongDigits(text[:end], exp, maxDigits, maxExponent)
	}
	for exp < 0 && word%10 == 0 {
		word, exp = word/10, exp+1
	}
	return Number{small: int128{lo: word}, exp: exp}, nil
}

func parseExponent[T string | []byte](text T) (int, error) {
	if len(text) == 0 {
		return 0, nil
	}
	digits, negative := cutSign(text[1:])
	if text[0] != 'e' && text[0] != 'E' || len(digits) == 0 {
		return 0, ErrSyntax
	}
	exp := 0
	for i := range len(digits) {
		if digits[i]-'0' > 9 {
			return 0, ErrSyntax
		}
		exp = min(exp*10+int(digits[i]-'0'), 1e8)
	}
	if negative {
		return -exp, nil
	}
	return exp, nil
}

// parseLongDigits reads digits, perhaps with a point among them, whose last stands at 10^exp.
func parseLongDigits[T string | []byte](text T, exp, maxDigits, maxExponent int) (Number, error) {
	for len(text) > 0 && (text[0] == '0' || text[0] == '.') {
		text = text[1:]
	}
	if len(text) == 0 {
		return Number{}, nil
	}
	for last := text[len(text)-1]; last == '0' || last == '.'; last = text[len(text)-1] {
		text = text[:len(text)-1]
		if last == '0' {
			exp++
		}
	}
	var buffer [2 * wordDigits]uint64
	words, count := buffer[:0], 0 // the digits, nineteen to a word
	for i := 0; i < len(text) && count <= maxDigits; {
		var word uint64
		for full := count + wordDigits; i < len(text) && count < full; i++ {
			if text[i] != '.' {
				word, count = word*10+uint64(text[i]-'0'), count+1
			}
		}
		words = append(words, word)
	}
	if lead := exp + count - 1; count > maxDigits || lead > maxExponent || lead < -maxExponent {
		return Number{}, ErrRange
	}
	return fromWords(words, count, exp), nil
}

// fromWords returns the number of count digits that stand nineteen to a word, with the rest in the last.
func fromWords(words []uint64, count, exp int) Number {
	base := func(i int) uint64 { return powersOfTen[min(count-i*wordDigits, wordDigits)] }
	if count <= 37 {
		var small int128
		for i, word := range words {
			small, _ = small.mulWord(base(i))
			small = small.add(int128{lo: word})
		}
		return Number{small: small, exp: exp}
	}
	s := scratches.Get().(*scratch)
	s.result.SetUint64(0)
	for i, word := range words {
		s.x.Mul(&s.result, s.small.SetUint64(base(i)))
		s.result.Add(&s.x, s.small.SetUint64(word))
	}
	return s.finish(exp)
}
