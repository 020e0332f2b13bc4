package xlsx

import (
	"encoding/xml"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
)

// zeroIsPlaceholder reports whether a 0 that is stored for a formula may stand for no result. XlsxWriter stores 0
// for every formula and asks for a calculation. EPPlus asks for one too, but after storing the true results.
func (b *workbook) zeroIsPlaceholder() bool {
	if b.isUncalculated && b.storesResults == nil {
		b.storesResults = new(slices.ContainsFunc(b.sheets, b.storesResult))
	}
	return b.isUncalculated && !*b.storesResults
}

// storesResult reports whether any formula of a sheet has a result other than 0.
func (b *workbook) storesResult(s *sheet) (found bool) {
	// A sheet that is damaged proves nothing here, and is refused only if its table is read.
	_ = b.read(s.part, func(d *xmltext.Decoder) error {
		var c cell
		for !found {
			token, err := d.RawToken()
			if err != nil {
				return err
			}
			if start, ok := token.(xml.StartElement); ok && start.Name.Local == "c" {
				if err := c.read(d, xmltext.Attribute(&start, "t")); err != nil {
					return err
				}
				found = c.hasFormula && len(c.text) > 0 && string(c.text) != "0"
			}
		}
		return nil
	})
	return found
}
