package main

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store/engine"
)

//go:embed licenses.txt
var licensesReadme []byte

var licenseName = regexp.MustCompile(
	`(?i)^(licen[cs]e|copying|notice|thirdpartynotices|patents)([.-](md|txt|lesser|mit|bsd|apache.*))*$`)

// licensedBy gives, for an npm package that has no licence file, one from the same repository and licence.
var licensedBy = map[string]string{"react-compiler-runtime": "node_modules/react"}

// licensesIn returns the licence files that lie in dir itself.
func licensesIn(dir, name string) (files []file, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.IsDir() && licenseName.MatchString(entry.Name()) {
			files = append(files, file{
				name:   "licenses/" + name + "/" + entry.Name(),
				source: filepath.Join(dir, entry.Name()),
			})
		}
	}
	return files, err
}

// collect refuses a dependency without a licence. It is given the folder of each by name.
func collect(folders map[string]string) (files []file, err error) {
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		found, err := licensesIn(folders[name], name)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s has no licence file, so it cannot be shipped: replace it", name)
		}
		files = append(files, found...)
	}
	return files, nil
}

// goLicenses covers the standard library and the modules that p's binary links.
func goLicenses(ctx context.Context, p platform) ([]file, error) {
	root, err := goFor(ctx, p, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	const format = "{{if and .Module (not .Module.Main)}}" +
		"go/{{.Module.Path}}@{{.Module.Version}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}"
	list, err := goFor(ctx, p, "list", "-deps", "-f", format, mainPackage)
	if err != nil {
		return nil, err
	}
	folders := map[string]string{"go/std": strings.TrimSpace(string(root))}
	for line := range strings.Lines(string(list)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		name, module := fields[0], fields[1]
		folders[name] = module
		// A package inside a module may have a licence of its own.
		for dir := fields[2]; len(dir) > len(module); dir = filepath.Dir(dir) {
			if own, _ := licensesIn(dir, name); len(own) > 0 {
				folders[name+filepath.ToSlash(dir[len(module):])] = dir
			}
		}
	}
	return collect(folders)
}

// npmLicenses covers the project's dependencies and theirs, but not its tools.
func npmLicenses(project string) ([]file, error) {
	text, err := os.ReadFile(filepath.Join(project, "package-lock.json"))
	if err != nil {
		return nil, err
	}
	var lock struct {
		Packages map[string]struct {
			Version string
			Dev     bool
		}
	}
	if err := json.Unmarshal(text, &lock); err != nil {
		return nil, err
	}
	folders := map[string]string{}
	for path, pkg := range lock.Packages {
		if name, ok := strings.CutPrefix(path, "node_modules/"); ok && !pkg.Dev {
			folders["npm/"+name+"@"+pkg.Version] = filepath.Join(project, cmp.Or(licensedBy[name], path))
		}
	}
	return collect(folders)
}

// engineLicenses asks this machine's engine, since the texts are compiled into the library.
func engineLicenses(ctx context.Context, dir string) (file, error) {
	server, err := engine.Open(ctx, engine.Options{Dir: dir})
	if err != nil {
		return file{}, err
	}
	defer func() { _ = server.Close() }()
	options, err := clickhouse.ParseDSN(server.DSN())
	if err != nil {
		return file{}, err
	}
	options.Auth.Database = "system"
	conn, err := clickhouse.Open(options)
	if err != nil {
		return file{}, err
	}
	defer func() { _ = conn.Close() }()
	var text string
	err = conn.QueryRow(ctx, `SELECT arrayStringConcat(arraySort(groupArray(
		concat('==== ', library_name, ' (', license_type, ')\n\n', license_text))), '\n\n') FROM licenses`).Scan(&text)
	if err == nil && text == "" {
		err = errors.New("system.licenses is empty")
	}
	return file{name: "licenses/engine/THIRD-PARTY.txt", text: []byte(text)}, err
}
