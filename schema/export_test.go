package schema

// Statements returns all that the migrations run.
func Statements(replicated bool) []string {
	statements := script{text: history}.statements(replicated)
	for _, migration := range read("migrations") {
		statements = append(statements, migration.statements(replicated)...)
	}
	return statements
}
