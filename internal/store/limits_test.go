package store_test

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/analyst"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/test/kit/testdb"
)

// recipe returns the manual's statements for the analyst of an outside server.
func recipe(t *testing.T) (createUser, grant, createFunction string) {
	manual, err := os.ReadFile("../../docs/operating.md")
	parts := regexp.MustCompile(`(CREATE USER analyst[^;]*);\s*(GRANT .*) TO analyst;([^;]*);`).FindSubmatch(manual)
	if parts == nil {
		t.Fatal("the manual has no recipe", err)
	}
	return string(parts[1]), string(parts[2]), string(parts[3])
}

// addOutsider gives the test's server that user in a file, since the embedded engine cannot store one made by SQL.
func addOutsider(t *testing.T, dir, createUser, grant string) {
	var values, constraints string
	_, settings, _ := strings.Cut(createUser, "SETTINGS")
	setting := regexp.MustCompile(`(\w+)(?: = (\d+))?( READONLY)?(?: MAX (\d+))?`)
	for _, parts := range setting.FindAllStringSubmatch(settings, -1) {
		name, value, fixed, most := parts[1], parts[2], parts[3], parts[4]
		if value != "" {
			values += fmt.Sprintf("<%s>%s</%[1]s>", name, value)
		}
		if fixed != "" {
			constraints += fmt.Sprintf("<%s><readonly/></%[1]s>", name)
		}
		if most != "" {
			constraints += fmt.Sprintf("<%s><max>%s</max></%[1]s>", name, most)
		}
	}
	user := fmt.Appendf(nil, `<clickhouse>
		<profiles><outsider>%s<constraints>%s</constraints></outsider></profiles>
		<users><outsider>
			<password>secret</password><profile>outsider</profile><grants><query>%s</query></grants>
		</outsider></users></clickhouse>`, values, constraints, grant)
	if err := os.CopyFS(dir, fstest.MapFS{"users.d/outsider.xml": {Data: user}}); err != nil {
		t.Fatal(err)
	}
}

func TestAnAnalystCannotLiftItsLimits(t *testing.T) {
	ctx, dir := t.Context(), t.TempDir()
	createUser, grant, createFunction := recipe(t)
	addOutsider(t, dir, createUser, grant)
	server, err := engine.Open(ctx, engine.Options{Dir: dir, ReaderMegabytes: 256})
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	writer, err := store.Connect(ctx, store.Options{DSN: server.DSN(), Create: true})
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	for _, statement := range []string{"EXPLAIN AST " + createUser, "DROP FUNCTION addr", createFunction} {
		if err := writer.Exec(ctx, statement); err != nil {
			t.Fatalf("%s: %v", statement, err)
		}
	}
	outsider := regexp.MustCompile(`//.*@`).ReplaceAllString(server.ReaderDSN(), "//outsider:secret@")
	for name, dsn := range map[string]string{"embedded": server.ReaderDSN(), "the manual's": outsider} {
		db, err := analyst.ConnectAnalyst(ctx, dsn, "")
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		defer db.Close()
		const limits = `SELECT toString((addr(' 0xA'), getSetting('max_memory_usage_for_user'), getSetting('readonly'),
			getSetting('max_untracked_memory'), getSetting('max_temporary_data_on_disk_size_for_user'),
			getSetting('cancel_http_readonly_queries_on_client_close'), getSetting('interactive_delay'),
			getSetting('max_threads')))`
		var want string
		if err := db.QueryRow(ctx, limits).Scan(&want); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for _, setting := range []string{
			"max_memory_usage_for_user = 0", "profile = 'default'", "readonly = 0",
			"max_untracked_memory = 100000000000", "max_temporary_data_on_disk_size_for_user = 0",
			"cancel_http_readonly_queries_on_client_close = 0", "interactive_delay = 100000000000", "max_threads = 9000",
		} {
			var got string
			err := db.QueryRow(ctx, limits+" SETTINGS "+setting).Scan(&got)
			if !analyst.RefusesSettings(err) && got != want {
				t.Errorf("%s, %s: got %s %v, want a refusal or %s", name, setting, got, err, want)
			}
		}
	}

	db := testdb.Connect(t, server.ReaderDSN())
	for _, reset := range []string{"=DEFAULT", "= /* /* nested */ ' */ default"} {
		_, err := analyst.QueryReadOnly(ctx, db, "SELECT 1 SETTINGS max_memory_usage_for_user "+reset)
		if _, refused := errors.AsType[*analyst.UserSQLError](err); !refused {
			t.Errorf("%s gives %v", reset, err)
		}
	}

	// ClickHouse lets a subquery name any setting, but must still count its memory against the user's limit.
	err = db.Exec(ctx, `SELECT * FROM (SELECT length(groupArray(number)) FROM numbers_mt(50000000)
		SETTINGS max_memory_usage_for_user = 0, max_untracked_memory = 100000000000, readonly = 0)`)
	if err == nil || !strings.Contains(err.Error(), "memory limit exceeded") {
		t.Errorf("a subquery of 400 MB gives %v", err)
	}
}
