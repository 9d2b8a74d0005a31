package schema

import (
	"testing"
	"time"
)

// Statements returns all that the migrations run.
func Statements(replicated bool) []string {
	statements := script{text: history}.statements(replicated)
	for _, migration := range read("migrations") {
		statements = append(statements, migration.statements(replicated)...)
	}
	return statements
}

// PresentHeader is the first line of present.sql.
const PresentHeader = presentHeader

// PresentStatements returns all that a new database's tables are made by.
func PresentStatements(replicated bool) []string {
	tables, _ := present()
	return tables.statements(replicated)
}

// WithoutPresent has new databases made by the migrations while do runs.
func WithoutPresent(do func()) {
	whole := presentFile
	defer func() { presentFile = whole }()
	presentFile = ""
	do()
}

// ColumnsHeader returns the first line of columns.txt.
var ColumnsHeader = columnsHeader

// InferColumns leaves the views' columns to the server, until the test ends.
func InferColumns(t *testing.T) {
	declared := columnsFile
	columnsFile = ""
	t.Cleanup(func() { columnsFile = declared })
}

// SetPace sets how a table is copied, until the test ends.
func SetPace(t *testing.T, rows int, patience time.Duration) {
	oldRows, oldPatience := rowsPerPiece, firstPatience
	rowsPerPiece, firstPatience = rows, patience
	t.Cleanup(func() { rowsPerPiece, firstPatience = oldRows, oldPatience })
}

// The parts of the migrations that copy tables.
var (
	MonthlyTables    = byMonth.tables
	PartitionByMonth = byMonth.apply
	SortByWallet     = byWallet.apply
	CheckRoom        = checkRoom
)
