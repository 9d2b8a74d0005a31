package main

import (
	"errors"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o700)); err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

func TestPick(t *testing.T) {
	if all, _ := pick(nil); len(all) != 4 {
		t.Errorf("got %v", all)
	}
	if one, _ := pick([]string{"macos-x64"}); len(one) != 1 || one[0].goos != "darwin" {
		t.Errorf("got %v", one)
	}
	_, err := pick([]string{"linux-x64", "windows"})
	wantError(t, err, `"windows"`, "macos-arm64")
}

func TestAFailedPlatformLeavesNothingAndStopsNoOther(t *testing.T) {
	out, unpacked, binary := t.TempDir(), t.TempDir(), filepath.Join(t.TempDir(), "binary")
	write(t, binary, "#!/bin/sh\ncat \"$(dirname \"$0\")/licenses/a\"\n")
	write(t, filepath.Join(out, "opscope-v1-linux-x64.tar.gz"), "stale")
	err := writeArchives(out, "v1", platforms[:3], false, func(p platform) ([]file, error) {
		switch p.name {
		case "linux-x64":
			return nil, errors.New("no library")
		case "linux-arm64":
			return []file{{name: "opscope", source: binary + "-gone"}}, nil
		}
		return []file{
			{name: "opscope", source: binary, executable: true},
			{name: "licenses/a", text: []byte("terms")},
		}, nil
	})
	wantError(t, err, "linux-x64: no library", "linux-arm64")
	left, _ := filepath.Glob(filepath.Join(out, "*"))
	if len(left) != 1 {
		t.Fatalf("got %v, want one archive", left)
	}
	if _, err := output(exec.CommandContext(t.Context(), "tar", "-xzf", left[0], "-C", unpacked)); err != nil {
		t.Fatal(err)
	}
	if got, err := exec.CommandContext(t.Context(), filepath.Join(unpacked, "opscope-v1-macos-x64", "opscope")).Output(); string(
		got,
	) != "terms" {
		t.Errorf("the unpacked program gave %q, %v", got, err)
	}
}

func TestAMissingLibraryFailsOnlyWhenNamedOrNothingIsBuilt(t *testing.T) {
	contents := func(p platform) ([]file, error) {
		if p.name != "linux-x64" {
			return nil, errNoLibrary
		}
		return []file{{name: "opscope"}}, nil
	}
	out := t.TempDir()
	if err := writeArchives(out, "v1", platforms, false, contents); err != nil {
		t.Error(err)
	}
	if left, _ := filepath.Glob(filepath.Join(out, "*")); len(left) != 1 {
		t.Errorf("got %v, want one archive", left)
	}
	wantError(t, writeArchives(out, "v1", platforms[:2], true, contents), "linux-arm64")
	wantError(t, writeArchives(out, "v1", platforms[1:], false, contents), "no archive was built")
}

func TestTheSourcesForRelinkingAreThere(t *testing.T) {
	files, err := relinkSources(t.Context(), host)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range files {
		if _, err := os.Stat(f.source); err != nil {
			t.Error(err)
		}
	}
	for _, part := range []string{"source/go-ethereum@v", "opscope/go.sum", "opscope/cmd/opscope/main.go", ".sql"} {
		if !slices.ContainsFunc(files, func(f file) bool { return strings.Contains(f.name, part) }) {
			t.Errorf("no file is named like %s", part)
		}
	}
}

func TestAMissingLibraryIsNamed(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "npm"), "#!/bin/sh\necho 'npm error code E404' >&2; exit 1\n")
	for _, name := range []string{"PATH", "HOME", "XDG_CACHE_HOME"} {
		t.Setenv(name, dir)
	}
	_, err := newBuilder(t.Context(), dir, "v1", slog.New(slog.DiscardHandler))(platforms[3])
	wantError(t, err, "@chdb/lib-darwin-arm64", "E404", "PLATFORMS")
	if !errors.Is(err, errNoLibrary) {
		t.Errorf("%v would fail a build that names no platform", err)
	}
}

func TestGoLicensesAreThoseOfLinkedModules(t *testing.T) {
	files, err := goLicenses(t.Context(), host)
	if err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]bool{"go/std/LICENSE": true, "/cobra@": true, "COPYING.LESSER": true, "/snappy/LICENSE": true, "chromedp": false} {
		if got := slices.ContainsFunc(files, func(f file) bool { return strings.Contains(f.name, part) }); got != want {
			t.Errorf("%s: got %v, want %v", part, got, want)
		}
	}
}

func TestNPMLicensesAreNeededOfAllButTools(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "package-lock.json"),
		`{"packages": {"": {}, "node_modules/@a/b": {"version": "1.0.0"}, "node_modules/tool": {"dev": true}}}`)
	write(t, filepath.Join(dir, "node_modules/@a/b/license.js"), "code")
	_, err := npmLicenses(dir)
	wantError(t, err, "@a/b@1.0.0 has no licence")
	write(t, filepath.Join(dir, "node_modules/@a/b/LICENSE.md"), "terms")
	if files, err := npmLicenses(dir); len(files) != 1 || files[0].name != "licenses/npm/@a/b@1.0.0/LICENSE.md" {
		t.Errorf("got %v, %v", files, err)
	}
}

func TestThePagesPackagesHaveLicenses(t *testing.T) {
	files, err := npmLicenses("../../web")
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range []string{"npm/graphiql@", "npm/react-compiler-runtime@", "ThirdPartyNotices.txt"} {
		if !slices.ContainsFunc(files, func(f file) bool { return strings.Contains(f.name, part) }) {
			t.Errorf("no file is named like %s", part)
		}
	}
}
