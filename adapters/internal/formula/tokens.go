package formula

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser/lexer"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// The library's parser is used for the structure alone. It would read numbers as floats, and it has
// functions and keywords of its own. So it gets a copy of the formula in which every name and number is
// masked by one of the same length, and their meanings are taken from the user's text by position.

// operators are those of the library that a formula may have.
var operators = strings.Fields("+ - * / == != < <= > >= and or not in ? : , ( ) [ ]")

// respellings has what to write in place of the operators of other languages.
var respellings = map[string]string{
	"=": "==", "<>": "!=", "=>": ">=", "=<": "<=", "&&": "and", "||": "or", "!": "not", "|": "or",
	"AND": "and", "OR": "or", "NOT": "not", "IN": "in", "&": "concat(a, b)", "??": "coalesce(a, b)",
	"%": "mod(a, b), or 0.05 for 5%", "^": "a * a", "**": "a * a", ";": "a comma",
}

// parameterAt returns the name in a "${name}" that starts a text, and the length of all of that.
func parameterAt(text []rune) (name string, length int) {
	if len(text) < 2 || text[0] != '$' || text[1] != '{' {
		return "", 0
	}
	for end, r := range text {
		if r == '}' {
			return string(text[2:end]), end + 1
		}
	}
	return "", 0
}

// mask returns the formula as the library's parser is to see it.
func (f *Formula) mask() (string, error) {
	masked := []rune(f.text)
	fill := func(from, to int, r rune) {
		for at := from; at < to; at++ {
			masked[at] = r
		}
	}
	for at := range masked {
		if _, length := parameterAt(masked[at:]); length > 0 {
			fill(at, at+length, 'x')
		}
	}
	tokens, err := lexer.Lex(file.NewSource(string(masked)))
	if err != nil {
		return "", f.syntaxFault(err)
	}
	end := 0
	for _, token := range tokens[:len(tokens)-1] { // the last stands for the end
		word := string(f.runes[token.From:token.To])
		if err := f.checkGap(end, token.From); err != nil {
			return "", err
		}
		end = token.To
		switch {
		case word == "<" && end < len(masked) && masked[end] == '>':
			return "", f.unexpected(token.From, "<>")
		case token.Kind == lexer.String || slices.Contains(operators, word):
		case token.Kind == lexer.Number:
			fill(token.From, end, '0')
		case token.Kind == lexer.Identifier || token.Kind == lexer.Operator && unicode.IsLetter(masked[token.From]):
			fill(token.From, end, 'x')
		default:
			return "", f.unexpected(token.From, word)
		}
	}
	return string(masked), f.checkGap(end, len(masked))
}

// checkGap refuses what the library takes for a comment. In Python, a // b is a division.
func (f *Formula) checkGap(from, to int) error {
	for at := from; at < to; at++ {
		if !unicode.IsSpace(f.runes[at]) {
			return f.unexpected(at, string(f.runes[at:min(at+2, to)]))
		}
	}
	return nil
}

func (f *Formula) unexpected(at int, word string) error {
	if instead, isKnown := respellings[word]; isKnown {
		return f.faultAt(at, "there is no %s; write %s", phrase.Quote(word), instead)
	}
	return f.faultAt(at, "%s is not expected here", phrase.Quote(word))
}

// syntaxFault words an error of the library's lexer.
func (f *Formula) syntaxFault(err error) error {
	e, ok := errors.AsType[*file.Error](err)
	if !ok {
		return f.faultAt(0, "%v", err)
	}
	at := min(max(e.From, 0), len(f.runes)-1)
	if r := f.runes[at]; strings.ContainsRune("“”„‘’", r) {
		return f.faultAt(at, "text stands in straight quotes, and not in %s", string(r))
	}
	return f.faultAt(at, "%s", e.Message)
}

// structureFault words an error of the library's parser, whose own words would show the masks.
func (f *Formula) structureFault(err error, masked string) error {
	e, ok := errors.AsType[*file.Error](err)
	if !ok || e.From < 0 || e.To > len(f.runes) || e.From >= e.To {
		return f.faultAt(0, "%v", err)
	}
	word, before := string(f.runes[e.From:e.To]), strings.TrimSpace(string([]rune(masked)[:e.From]))
	switch _, isRespelt := respellings[word]; {
	case strings.Contains(e.Message, "exceeds maximum"): // the library's own limits, which have no code
		return f.sizeFault()
	case strings.HasSuffix(e.Message, string(lexer.EOF)) && strings.Count(masked, "(") > strings.Count(masked, ")"):
		return f.faultAt(len(f.runes),
			"a bracket is not closed; in YAML, within { }, a formula with a comma needs quotes")
	case strings.HasSuffix(e.Message, string(lexer.EOF)):
		return f.faultAt(len(f.runes), "it ends too early")
	case !isRespelt && strings.HasSuffix(before, "x") && []rune(masked)[e.From] == 'x':
		return f.faultAt(e.From, "%s is not expected here; a name with spaces stands in backticks, as in `unit cost`",
			phrase.Quote(word))
	}
	return f.unexpected(e.From, word)
}
