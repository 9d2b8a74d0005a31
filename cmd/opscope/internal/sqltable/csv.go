package sqltable

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/opscope/opscope/cmd/opscope/internal/sheet"
	"github.com/opscope/opscope/internal/textfile"
)

func readCSV(data []byte) (*content, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, errors.New("it is a workbook or an archive: save the sheet as CSV")
	}
	text, err := textfile.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	header, err := sheet.FindHeader(text)
	if err != nil {
		return nil, err
	}
	file := &content{unit: "line"}
	if header.Titles > 0 {
		file.notes = append(file.notes, fmt.Sprintf("Its header is line %d, and what is above is skipped.", header.Line))
	}
	for _, name := range header.Names {
		// Where the decimal mark is a comma, spreadsheets separate cells by something else.
		file.columns = append(file.columns, &column{heading: name, pointIsDecimal: header.Separator == ','})
	}
	return file, sheet.ReadBelow(text, header, func(row sheet.Row) error {
		file.places = append(file.places, row.Line)
		for i, column := range file.columns {
			var cell string
			if i < len(row.Cells()) {
				cell = row.Cells()[i]
			}
			column.cells = append(column.cells, cell)
		}
		return checkSize(int64(len(file.places)), int64(len(file.columns)))
	})
}
