package release

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/engine"
	"github.com/opscope/opscope/internal/testdb"
)

const module = "github.com/opscope/opscope/"

func TestMain(m *testing.M) {
	engine.ServeIfChild() // first: the child is told by a variable, and without it would run the tests again
	// The user's own settings would point the commands at their servers.
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "OPSCOPE_") && !strings.HasPrefix(name, "OPSCOPE_ENGINE") {
			_ = os.Unsetenv(name)
		}
	}
	testdb.Main(m)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func tempFile(t *testing.T, name, text string) string {
	name = filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(name, []byte(text), 0o600))
	return name
}

// goList maps the first word of each line that `go list` prints to the others.
func goList(t *testing.T, args ...string) map[string][]string {
	var complaints bytes.Buffer
	list := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...)
	list.Dir, list.Stderr = "../..", &complaints
	out, err := list.Output()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, &complaints)
	}
	packages := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		words := strings.Fields(line)
		packages[words[0]] = words[1:]
	}
	return packages
}

type complaint struct {
	testing.TB
	text string
}

func (c *complaint) Errorf(format string, args ...any) { c.text += fmt.Sprintf(format, args...) }

func TestUpdateOnlyAdds(t *testing.T) {
	defer func(was bool) { *update = was }(*update)
	for _, c := range []struct {
		update                 bool
		lines, complaint, file string
	}{
		{false, "b", "", "b\n"},
		{false, "b a", "-update", "b\n"},
		{false, "c", "gone or changed", "b\n"},
		{true, "b a", "", "a\nb\n"},
		{true, "c", "gone or changed", "b\n"},
	} {
		*update = c.update
		file, got := tempFile(t, "names.txt", "b\n"), &complaint{TB: t}
		Promise(got, file, strings.Fields(c.lines))
		text, err := os.ReadFile(file)
		check(t, err)
		if string(text) != c.file || !strings.Contains(got.text, c.complaint) || (got.text == "") != (c.complaint == "") {
			t.Errorf("%+v: the file has %q, and the complaint is %q", c, text, got.text)
		}
	}
}
