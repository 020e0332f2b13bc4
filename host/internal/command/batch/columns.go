package batch

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// remarkHeaders are the only headers, in plain form, of a column that is no parameter. With any
// looser rule, a parameter's column with a misspelt header could pass for remarks.
var remarkHeaders = strings.Fields(`remark remarks note notes comment comments description
	bemerkung bemerkungen kommentar anmerkung remarque remarques commentaire commentaires
	notas comentario comentarios observaciones opmerking opmerkingen`)

// plainForm drops what people vary in a header: the letter case, and what stands between words.
func plainForm(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, header)
}

// parametersNamed returns the parameter that is spelt just like a header, or else all that have its plain form.
func (b *Batch) parametersNamed(header string) (names []string) {
	plain := plainForm(header)
	for _, param := range b.pipeline.Params {
		if param.Key == header {
			return []string{header}
		}
		if plain != "" && plainForm(param.Key) == plain {
			names = append(names, param.Key)
		}
	}
	return names
}

// bindColumns finds the parameter of each column, and refuses a column that has none and is not for remarks.
func (b *Batch) bindColumns() error {
	b.params = make([]string, len(b.table.Header))
	for c, header := range b.table.Header {
		if names := b.parametersNamed(header); len(names) == 1 {
			b.params[c] = names[0]
		}
	}
	var faults []flow.Fault
	place := flow.Place{File: b.table.File, Line: b.table.HeaderLine}
	for c := 0; c < len(b.params) && len(faults) < maxFaults; c++ {
		if wrong := b.faultOfColumn(c); wrong != nil {
			faults = append(faults,
				place.Fault(flow.CodeBadBatch, "the column %s %s", phrase.Quote(b.table.Header[c]), wrong))
		}
	}
	if faults == nil && len(b.params) > 0 && len(b.Columns()) == 0 {
		faults = append(faults, place.Fault(flow.CodeBadBatch, `no column is among the pipeline's "params"`))
	}
	if faults != nil {
		return &flow.InputError{Faults: faults}
	}
	return nil
}

// faultOfColumn says what is wrong with a column, or returns nil.
func (b *Batch) faultOfColumn(c int) *flow.Advice {
	header, param := b.table.Header[c], b.params[c]
	_, isSet := b.Set[param]
	switch {
	case slices.Contains(b.table.Header[:c], header):
		return flow.Advise("stands twice")
	case c == 0 && b.startsWithIndex():
	case param == "":
		return b.faultOfUnboundColumn(header)
	case slices.Contains(b.params[:c], param):
		return flow.Advise("gives the parameter %s a second time", phrase.Quote(param))
	case isSet:
		return flow.Advise("is also given by --set; drop one of the two")
	}
	return nil
}

// startsWithIndex reports whether the first column has no header and counts the rows from 0, as pandas writes it.
func (b *Batch) startsWithIndex() bool {
	for i, row := range b.table.Rows {
		if row[0] != strconv.Itoa(i) {
			return false
		}
	}
	return b.table.Header[0] == ""
}

// faultOfUnboundColumn returns nil for a column of remarks. One that is nearly named like
// a parameter without a column, as "note" is like "node", does not count as that.
func (b *Batch) faultOfUnboundColumn(header string) *flow.Advice {
	if names := b.parametersNamed(header); len(names) > 1 {
		return flow.Advise("could be the parameter %s or %s; spell it as one of them",
			phrase.Quote(names[0]), phrase.Quote(names[1]))
	}
	var unbound []string
	for _, param := range b.pipeline.Params {
		if !slices.Contains(b.params, param.Key) {
			unbound = append(unbound, param.Key)
		}
	}
	const unknown = `is not among the pipeline's "params"`
	switch meant := phrase.DidYouMean(header, slices.Values(unbound)); {
	case meant != "":
		return flow.Advise("%s%s", unknown, meant)
	case slices.Contains(remarkHeaders, plainForm(header)):
		return nil
	}
	return flow.Advise(`%s; if it is only for people to read, head it "remarks"`, unknown)
}
