package release

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/opscope/opscope/internal/config"
	_ "github.com/opscope/opscope/internal/metrics" // registers them
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/test/kit/surface"
	"github.com/opscope/opscope/test/kit/testdb"
	"github.com/opscope/opscope/watch"
)

func promise(t *testing.T, name string, lines []string) {
	t.Helper()
	surface.Promise(t, "testdata/surface/"+name+".txt", lines)
}

func texts(t *testing.T, db clickhouse.Conn, query string, args ...any) (all []string) {
	t.Helper()
	check(t, store.Each(t.Context(), db, query, args, func(row store.Row) error {
		all = append(all, "")
		return row.Scan(&all[len(all)-1])
	}))
	return all
}

const publicViews = `SELECT name FROM system.tables WHERE database = currentDatabase() AND engine = 'View' AND NOT startsWith(name, 'internal_')`

func TestSurfaceOfViewsAndGraphQL(t *testing.T) {
	t.Parallel()
	db := testdb.New(t)
	lines := texts(
		t,
		db,
		"SELECT concat(table, '.', name, ' ', type) FROM system.columns WHERE database = currentDatabase() AND table IN ("+publicViews+")",
	)
	encoding := regexp.MustCompile(`LowCardinality\((\w+(\(\w+\))?)\)`) // no query can tell
	for i := range lines {
		lines[i] = encoding.ReplaceAllString(lines[i], "$1")
	}
	promise(t, "views", lines)
	promise(t, "graphql", graphQLLines(t, db))
}

func TestSurfaceOfConfig(t *testing.T) { promise(t, "config", configKeys(t, "", "%s")) }

// configKeys puts a wrong key at a place in the file, and reads the right ones from the complaint.
func configKeys(t *testing.T, prefix, place string) (lines []string) {
	settings := config.New()
	settings.File = tempFile(t, "opscope.yaml", fmt.Sprintf(place, "{wrong: 1}"))
	_, known, found := strings.Cut(fmt.Sprint(settings.Load()), `unknown key "wrong": use one of `)
	if !found {
		return nil
	}
	for key := range strings.SplitSeq(known, ", ") {
		if key != "config" { // named, but only a flag
			within := strings.Replace(place, "%s", "{"+key+": [%s]}", 1)
			if prefix+key == "chains.rpc" { // read only once the chain has its id
				within = "{chains: [{id: 1, rpc: [%s]}]}"
			}
			lines = slices.Concat(lines, []string{prefix + key}, configKeys(t, prefix+key+".", within))
		}
	}
	return lines
}

func TestSurfaceOfMetrics(t *testing.T) {
	promise(t, "metrics", metricLines(prometheus.DefaultRegisterer.(prometheus.Collector)))
}

var metricDescription = regexp.MustCompile(`fqName: "(opscope_\w+)".*variableLabels: \{(.*)\}\}`)

func metricLines(collector prometheus.Collector) (lines []string) {
	descriptions := make(chan *prometheus.Desc)
	go func() {
		defer close(descriptions)
		collector.Describe(descriptions)
	}()
	for description := range descriptions {
		if parts := metricDescription.FindStringSubmatch(description.String()); parts != nil {
			lines = append(lines, parts[1]+"{"+strings.Join(slices.Sorted(strings.SplitSeq(parts[2], ",")), ",")+"}")
		}
	}
	return lines
}

func TestSurfaceOfMessages(t *testing.T) {
	promise(t, "messages", slices.Concat(
		fieldLines("raw", "msg", reflect.TypeFor[segment.Raw]()),
		fieldLines("decoded", "msg", reflect.TypeFor[segment.Decoded]()),
		fieldLines("webhook", "json", reflect.TypeFor[watch.Event]())))
}

// fieldLines names fields by their keys on the wire, so Go's names may change.
func fieldLines(path, tag string, t reflect.Type) (lines []string) {
	named := map[string]string{
		"common.Address": "address",
		"common.Hash":    "hash",
		"uint256.Int":    "amount",
		"[]uint8":        "bytes",
		"segment.Packed": "bytes",
		"time.Time":      "time",
	}
	switch {
	case named[t.String()] != "":
		return []string{path + " " + named[t.String()]}
	case t.Kind() == reflect.Pointer:
		return fieldLines(strings.TrimSuffix(path, "?")+"?", tag, t.Elem())
	case t.Kind() == reflect.Slice:
		return fieldLines(path+"[]", tag, t.Elem())
	case t.Kind() != reflect.Struct:
		return []string{path + " " + t.Kind().String()}
	}
	for field := range t.Fields() {
		key, options, _ := strings.Cut(field.Tag.Get(tag), ",")
		if strings.Contains(options, "omit") {
			key += "?"
		}
		if key != "-" {
			lines = append(lines, fieldLines(path+"."+key, tag, field.Type)...)
		}
	}
	return lines
}
