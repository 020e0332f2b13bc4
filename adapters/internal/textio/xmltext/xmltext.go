// Package xmltext holds what GraphML and xlsx need beside encoding/xml.
package xmltext

import (
	"encoding/xml"
	"unicode/utf8"
)

// Attribute returns an element's attribute of a name in any namespace, or the empty string.
func Attribute(element *xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// IsLegal reports whether XML can hold a character at all.
func IsLegal(r rune) bool {
	return r >= ' ' && r != 0xfffe && r != 0xffff || r == '\t' || r == '\n' || r == '\r'
}

// Append appends text escaped for an attribute or an element. It replaces
// what XML cannot hold with U+FFFD, and then reports false.
func Append(dst, text []byte) (_ []byte, isExact bool) {
	isExact = true
	for len(text) > 0 {
		r, size := rune(text[0]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(text)
		}
		text = text[size:]
		switch {
		case r < rune(len(escapes)) && escapes[r] != "":
			dst = append(dst, escapes[r]...)
		case !IsLegal(r) || r == utf8.RuneError && size == 1:
			dst, isExact = utf8.AppendRune(dst, utf8.RuneError), false
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst, isExact
}

var escapes = [...]string{
	'\t': "&#9;", '\n': "&#10;", '\r': "&#13;", '"': "&quot;", '&': "&amp;", '<': "&lt;", '>': "&gt;",
}
