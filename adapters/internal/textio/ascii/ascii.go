// Package ascii classifies the bytes of a text, for the inner loops of readers.
// A byte below a range wraps around in the subtraction, so each test takes one comparison.
package ascii

// IsDigit reports whether b is one of 0 to 9.
func IsDigit(b byte) bool { return b-'0' <= 9 }

// IsLetter reports whether b is one of A to Z, in either case.
func IsLetter(b byte) bool {
	const lowerCaseBit = 0x20
	return (b|lowerCaseBit)-'a' <= 'z'-'a'
}

// IsVisible reports whether b is one of "!" to "~": no space, no control character and no part of a wider one.
func IsVisible(b byte) bool { return b-'!' <= '~'-'!' }
