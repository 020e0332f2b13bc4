package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// workbook is an open workbook.
type workbook struct {
	in     *stream.Input
	parts  map[string]*zip.File
	sheets []*sheet

	strings flow.Texts
	// shownAs has, for each style, what it shows a number as.
	shownAs  []display
	from1904 bool
	// isUncalculated says that the file asks to be calculated when it is opened. A spreadsheet clears that on saving.
	isUncalculated bool
	// storesResults is nil until [workbook.zeroIsPlaceholder] has had to find that out.
	storesResults *bool
	// isOurs says that nobody has saved the file since Penstock, so that its spaces are meant.
	isOurs bool
}

type sheet struct {
	name, part     string
	hidden, isUsed bool
}

type relationships struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// open reads all but the sheets.
func open(in *stream.Input) (*workbook, error) {
	data, err := in.All()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0, "is not an xlsx workbook, or is cut short")
	}
	b := &workbook{in: in, parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		b.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	_, byType, err := b.related("")
	if err != nil {
		return nil, err
	}
	if !strings.HasSuffix(byType["officeDocument"], ".xml") {
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0,
			"is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx")
	}
	var properties struct{ Application string }
	if err := b.decode(byType["extended-properties"], &properties); err != nil {
		return nil, err
	}
	b.isOurs = properties.Application == application
	return b, b.readIndex(byType["officeDocument"])
}

func (b *workbook) readIndex(part string) error {
	var index struct {
		Properties struct {
			From1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			ID    string `xml:"id,attr"`
			State string `xml:"state,attr"`
		} `xml:"sheets>sheet"`
	}
	byID, byType, err := b.related(part)
	if err == nil {
		err = b.decode(part, &index)
	}
	if err != nil {
		return err
	}
	b.from1904, b.isUncalculated = isTrue(index.Properties.From1904), isTrue(index.Calculation.OnLoad)
	for _, s := range index.Sheets {
		if b.parts[strings.ToLower(byID[s.ID])] == nil {
			return fault.Error(flow.CodeMalformed, b.in.Name, 0, "is damaged: a sheet is missing")
		}
		b.sheets = append(b.sheets,
			&sheet{name: s.Name, part: byID[s.ID], hidden: s.State != "" && s.State != "visible"})
	}
	if err := b.readStyles(byType["styles"]); err != nil {
		return err
	}
	return b.readStrings(byType["sharedStrings"])
}

// related returns the parts that a part refers to, by their ids and by the last word of their types.
func (b *workbook) related(part string) (byID, byType map[string]string, err error) {
	var links relationships
	folder, name := path.Split(part)
	byID, byType, err = map[string]string{}, map[string]string{}, b.decode(folder+"_rels/"+name+".rels", &links)
	for _, link := range links.List {
		target, isAbsolute := strings.CutPrefix(link.Target, "/")
		if !isAbsolute {
			target = path.Join(folder, target)
		}
		byID[link.ID], byType[path.Base(link.Type)] = target, target
	}
	return byID, byType, err
}

func (b *workbook) decode(part string, into any) error {
	return b.read(part, func(d *xmltext.Decoder) error { return d.Decode(into) })
}

// read passes over a part that is absent.
func (b *workbook) read(part string, consume func(*xmltext.Decoder) error) error {
	file := b.parts[strings.ToLower(part)]
	if file == nil {
		return nil
	}
	// The archive refuses a part that outgrows its claim, so the claim can be judged at once.
	if err := b.in.CheckGrowth(int64(min(file.UncompressedSize64, 1<<62))); err != nil {
		return err
	}
	content, err := file.Open()
	if err == nil {
		err = consume(xmltext.NewDecoder(b.in.Limit(content)))
		_ = content.Close() // it was only read
	}
	if _, described := errors.AsType[*flow.InputError](err); described {
		return err
	} else if err != nil && !errors.Is(err, io.EOF) {
		return fault.Error(flow.CodeMalformed, b.in.Name, 0, "is damaged: %.200v", err)
	}
	return nil
}

func (b *workbook) readStrings(part string) error {
	return b.read(part, func(d *xmltext.Decoder) error {
		var c cell
		for {
			token, err := d.RawToken()
			if err != nil {
				return err
			}
			if start, ok := token.(xml.StartElement); ok && start.Name.Local == "si" {
				if err := c.read(d, ""); err != nil {
					return err
				}
				b.strings.Append(string(unescape(c.text)))
			}
		}
	})
}
