package read

import (
	"archive/zip"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/orders"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
)

// maxCells bounds a sheet, in which a few bytes can name a cell far to the right.
const maxCells = 30_000_000

func (f file) tableOptions() table.Options {
	return table.Options{Columns: f.Columns, Decimal: f.Decimal, Sense: f.Sense, HasCapacity: f.Capacity != nil}
}

func (result *Result) takeTable(reading table.Reading, err error) error {
	if err == nil {
		result.Instance, result.Notes = reading.Instance, append(result.Notes, reading.Notes...)
	}
	return err
}

func readTable(f file, result *Result) error {
	reading, err := table.FromText(f.content, f.tableOptions())
	result.Format = reading.Format
	return result.takeTable(reading, err)
}

func readWorkbook(f file, result *Result) error {
	return readSheets(f, result, func(rows []table.Row) (table.Reading, error) {
		return table.FromRows(rows, f.tableOptions())
	})
}

var errEmptySheet = errors.New("it is empty")

// readSheets reads the sheet asked for, or else the first visible one that holds a table.
func readSheets(f file, result *Result, read func([]table.Row) (table.Reading, error)) (err error) {
	defer func() {
		if recover() != nil { // the library trusts the workbook's own indices
			err = errors.New("the workbook is damaged")
		}
	}()
	if err := checkArchive(f.content); err != nil {
		return err
	}
	book, err := excelize.OpenReader(strings.NewReader(f.content),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: fault.MaxBytes, UnzipXMLSizeLimit: fault.MaxBytes})
	if err != nil {
		return fmt.Errorf("this is not a readable .xlsx workbook: %w", err)
	}
	defer book.Close()
	sheets, withFormulas := book.GetSheetList(), partsWithFormulas(book)
	firstErr := errors.New("the workbook has no visible sheet; if this is an .ods file, save it as .xlsx or as CSV")
	tried := false
	for at, sheet := range sheets {
		visible, _ := book.GetSheetVisible(sheet)
		if f.Instance == 0 && !visible || f.Instance != 0 && f.Instance != at+1 {
			continue
		}
		rows, err := sheetRows(book, sheet, bareFormulas(book, sheet, withFormulas))
		if err == nil {
			err = result.takeTable(read(rows))
		}
		if err == nil {
			_, err = result.pick(Options{Instance: at + 1}, len(sheets), "sheet")
			return err
		}
		err = fmt.Errorf("sheet %q: %w", sheet, err)
		if !errors.Is(err, table.ErrNoHeader) && !errors.Is(err, errEmptySheet) && !errors.Is(err, orders.ErrNotOne) {
			return err
		}
		if !tried {
			firstErr, tried = err, !errors.Is(err, errEmptySheet)
		}
	}
	if _, err := result.pick(f.Options, len(sheets), "sheet"); err != nil && f.Instance != 0 {
		return err
	}
	return firstErr
}

func checkArchive(content string) error {
	archive, err := zip.NewReader(strings.NewReader(content), int64(len(content)))
	if err != nil {
		return fmt.Errorf("the workbook is damaged or cut off: %w", err)
	}
	var total uint64
	for _, entry := range archive.File {
		if total += min(entry.UncompressedSize64, fault.MaxBytes+1); total > fault.MaxBytes {
			return fmt.Errorf("the workbook, once unpacked, is past the limit of %d MiB", fault.MaxBytes>>20)
		}
	}
	return nil
}

func sheetRows(book *excelize.File, sheet string, bare map[cellAddress]bool) (rows []table.Row, err error) {
	iterator, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer iterator.Close()
	for line, total := 1, 0; iterator.Next(); line++ {
		cells, err := iterator.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, fault.At(line, "%w", err)
		}
		if total += len(cells); total > maxCells || line > excelize.TotalRows {
			return nil, fault.At(line, "the sheet is past the limit of %d million cells or %d rows",
				maxCells/1_000_000, excelize.TotalRows)
		}
		for i, cell := range cells {
			cells[i] = asShown(cell)
		}
		if markFormulas(cells, line, bare); len(cells) > 0 {
			rows = append(rows, table.Row{Line: line, Cells: cells})
		}
	}
	return rows, iterator.Error()
}

// asShown undoes binary rounding: a spreadsheet stores 0.1+0.2 as 0.30000000000000004, and means 15 digits.
func asShown(cell string) string {
	if len(cell) > 16 && strings.Contains(cell, ".") {
		if n, err := strconv.ParseFloat(cell, 64); err == nil {
			return strconv.FormatFloat(n, 'g', 15, 64)
		}
	}
	return cell
}
