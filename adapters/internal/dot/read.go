package dot

import (
	"bufio"
	"errors"
	"github.com/penstock-flow/penstock/adapters/internal/stream"
	"github.com/penstock-flow/penstock/adapters/internal/table"
)

func Read(_ *stream.Input) (*table.Document, error)       { return nil, errors.ErrUnsupported }
func Write(*bufio.Writer, *table.Graph, table.Warn) error { return errors.ErrUnsupported }
func Recognise([]byte) bool                               { return false }
