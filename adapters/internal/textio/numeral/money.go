package numeral

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// currencyCodes are the usual names that stand beside an amount in place of a sign.
var currencyCodes = strings.Fields("USD EUR GBP JPY CHF CNY RMB INR CAD AUD NZD SEK NOK DKK PLN CZK HUF BRL MXN ZAR " +
	"SGD HKD KRW TRY AED kr kr. zł Kč Ft Fr. Rs Rs. 円 元")

// ParseAmount is [Parse] for a number as accountants write it too: with a currency before or after it,
// in brackets if it is negative, and as a dash beside a currency if it is 0. The currency may be empty.
func ParseAmount(text []byte) (x exact.Number, spelling Spelling, currency string, err error) {
	x, spelling, err = Parse(text)
	if !errors.Is(err, exact.ErrSyntax) {
		return x, spelling, "", err
	}
	// The sign or the brackets may stand outside the currency or inside it.
	rest, outerSign := cutNegation(string(text))
	rest, currency = cutCurrency(rest)
	if currency != "" && (rest == "-" || rest == "" && outerSign) {
		return exact.Number{}, Spelling{}, currency, nil
	}
	rest, innerSign := cutNegation(rest)
	x, spelling, err = Parse([]byte(rest))
	switch {
	case err != nil:
		return x, spelling, "", err
	case x.IsInf() || x.Sign() < 0 || outerSign && innerSign:
		return exact.Number{}, Spelling{}, "", exact.ErrSyntax
	case outerSign || innerSign:
		x = x.Neg()
	}
	return x, spelling, currency, nil
}

func cutNegation(text string) (rest string, isNegative bool) {
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		return strings.TrimSpace(text[1 : len(text)-1]), true
	}
	for _, minus := range []string{"-", "\u2212"} {
		if rest, ok := strings.CutPrefix(text, minus); ok {
			return strings.TrimSpace(rest), true
		}
	}
	return text, false
}

// cutCurrency takes off a code, or a sign with up to three capitals before it, as in "US$".
func cutCurrency(text string) (rest, currency string) {
	isOfAmount := func(r rune) bool {
		return unicode.IsDigit(r) || unicode.IsSpace(r) || strings.ContainsRune("()-\u2212", r)
	}
	if end := strings.IndexFunc(text, isOfAmount); end > 0 && isCurrency(text[:end]) {
		return strings.TrimSpace(text[end:]), text[:end]
	}
	if end := strings.IndexByte(text, '.'); end > 0 && isCurrency(text[:end]) { // $.50
		return text[end:], text[:end]
	}
	rest = strings.TrimRightFunc(text, func(r rune) bool { return !isOfAmount(r) })
	if isCurrency(text[len(rest):]) {
		return strings.TrimSpace(rest), text[len(rest):]
	}
	return text, ""
}

func isCurrency(word string) bool {
	sign, size := utf8.DecodeLastRuneInString(word)
	country := word[:len(word)-size]
	isSign := unicode.Is(unicode.Sc, sign) && len(country) <= 3 &&
		strings.Trim(country, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	return isSign || slices.Contains(currencyCodes, word)
}
