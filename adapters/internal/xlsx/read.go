package xlsx

import (
	"bufio"
	"errors"
	"github.com/penstock-flow/penstock/adapters/internal/stream"
	"github.com/penstock-flow/penstock/adapters/internal/table"
)

type Workbook struct{}
type Sheet struct {
	Name string
	View table.View
}
type Search struct {
	Sheet, Noun  string
	Judge, Rival table.Judge
	Required     bool
}

func Open(_ *stream.Input) (*Workbook, error)                         { return nil, errors.ErrUnsupported }
func (*Workbook) Table(Search) (*table.Rows, error)                   { return nil, errors.ErrUnsupported }
func (*Workbook) Settings() (map[string]string, error)                { return nil, errors.ErrUnsupported }
func Write(*bufio.Writer, []Sheet, []table.Setting, table.Warn) error { return errors.ErrUnsupported }
