package formula

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"
	"time"
	"unicode"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// function is a function or an operator.
type function struct {
	// usage shows a call, for the message about a wrong number of arguments.
	usage       string
	least, most int
	bind        bindFunc
}

// bindFunc returns a term without a node.
type bindFunc = func(b *binder, arguments []*term) *term

const many = math.MaxInt

// functions lists all but the totals. It is made on first use, so that it adds nothing to the start of a program.
var functions = sync.OnceValue(func() map[string]function {
	operator := func(bind bindFunc) function { return function{most: many, bind: bind} }
	return map[string]function{
		"+": operator(arithmetic(add)), "-": operator(arithmetic(subtract)),
		"*": operator(arithmetic(multiply)), "/": operator(bindDivision),

		"==": operator(bindIn), "!=": operator(bindUnequal), "in": operator(bindIn),
		"<":  operator(ordering(func(order int) bool { return order < 0 })),
		"<=": operator(ordering(func(order int) bool { return order <= 0 })),
		">":  operator(ordering(func(order int) bool { return order > 0 })),
		">=": operator(ordering(func(order int) bool { return order >= 0 })),

		"and": operator(connective(no)), "or": operator(connective(yes)), "not": operator(bindNot),
		"if":       {"if(CONDITION, THEN, ELSE), with any further conditions before ELSE", 3, many, bindIf},
		"missing":  {"missing(VALUE)", 1, 1, bindMissing},
		"coalesce": {"coalesce(VALUE, FALLBACK)", 2, many, bindCoalesce},

		"round":  {"round(NUMBER, PLACES)", 1, 2, rounding(exact.Nearest)},
		"floor":  {"floor(NUMBER, PLACES)", 1, 2, rounding(exact.Floor)},
		"ceil":   {"ceil(NUMBER, PLACES)", 1, 2, rounding(exact.Ceiling)},
		"abs":    {"abs(NUMBER)", 1, 1, bindAbs},
		"mod":    {"mod(NUMBER, DIVISOR)", 2, 2, arithmetic(modulo)},
		"min":    {"min(A, B)", 2, many, extreme(-1)},
		"max":    {"max(A, B)", 2, many, extreme(+1)},
		"number": {"number(TEXT)", 1, 1, bindNumber},

		"text":        {"text(VALUE)", 1, 1, bindConcat},
		"concat":      {"concat(A, B)", 1, many, bindConcat},
		"lower":       {"lower(TEXT)", 1, 1, respelling(bytes.ToLower)},
		"upper":       {"upper(TEXT)", 1, 1, respelling(bytes.ToUpper)},
		"trim":        {"trim(TEXT)", 1, 1, respelling(table.Trim)},
		"len":         {"len(TEXT)", 1, 1, bindLen},
		"left":        {"left(TEXT, COUNT)", 2, 2, cutting(firstCharacters)},
		"right":       {"right(TEXT, COUNT)", 2, 2, cutting(lastCharacters)},
		"replace":     {"replace(TEXT, OLD, NEW)", 3, 3, bindReplace},
		"part":        {"part(TEXT, SEPARATOR, NUMBER)", 3, 3, bindPart},
		"contains":    {"contains(TEXT, PART)", 2, 2, textTest(bytes.Contains)},
		"starts_with": {"starts_with(TEXT, START)", 2, 2, textTest(bytes.HasPrefix)},
		"ends_with":   {"ends_with(TEXT, END)", 2, 2, textTest(bytes.HasSuffix)},

		"year":  {"year(DATE)", 1, 1, datePart(time.Time.Year)},
		"month": {"month(DATE)", 1, 1, datePart(func(date time.Time) int { return int(date.Month()) })},
		"week":  {"week(DATE)", 1, 1, datePart(isoWeek)},
		"day":   {"day(DATE)", 1, 1, datePart(time.Time.Day)},
		"days":  {"days(FROM, TO)", 2, 2, bindDays},
		"hours": {"hours(TIME)", 1, 1, bindHours},
	}
})

// synonyms has our names for the functions of spreadsheets, SQL and Python.
var synonyms = map[string]string{
	"isblank": "missing", "isnull": "missing", "isna": "missing", "ifnull": "coalesce", "fillna": "coalesce",
	"nvl": "coalesce", "ifs": "if", "iif": "if", "avg": "mean", "average": "mean", "least": "min", "greatest": "max",
	"ceiling": "ceil", "roundup": "ceil", "rounddown": "floor", "int": "floor", "length": "len", "str": "text",
	"value": "number", "float": "number", "concatenate": "concat", "substitute": "replace", "strip": "trim",
	"split": "part", "split_part": "part", "weeknum": "week",
}

// Names lists the functions and the totals.
func Names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(totals)), maps.Keys(functions()))
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		return !unicode.IsLetter(rune(name[0])) || slices.Contains(operators, name)
	})
}

// checkCall refuses an unknown function, and a wrong number of arguments.
func (f *Formula) checkCall(call *node) error {
	described, isKnown := functions()[call.text]
	_, isTotal := totals[call.text]
	switch count := len(call.arguments); {
	case call.isTotal():
	case isTotal && !isKnown:
		return f.faultAt(call.at, "%s takes one argument, as in %[1]s(flow)", call.text)
	case !isKnown:
		return f.faultAt(call.at, "there is no function %s%s", phrase.Quote(call.text),
			phrase.Suggest(cmp.Or(synonyms[call.text], call.text), Names()))
	case count < described.least || count > described.most || call.text == "if" && count%2 == 0:
		return f.faultAt(call.at, "%s has %s; write %s", call.text, phrase.Count(count, "argument"), described.usage)
	}
	return nil
}
