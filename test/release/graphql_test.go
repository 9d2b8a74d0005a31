package release

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/graph"
)

const introspection = `{ __schema { types { kind name
	fields(includeDeprecated: true) { name type { ...T } args(includeDeprecated: true) { name defaultValue type { ...T } } }
	inputFields(includeDeprecated: true) { name defaultValue type { ...T } }
	enumValues(includeDeprecated: true) { name } possibleTypes { name } } } }
fragment T on __Type { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name } } } } } }`

type graphType struct {
	Kind, Name                                     string
	OfType                                         *graphType
	Fields, InputFields, EnumValues, PossibleTypes []graphField
}

type graphField struct {
	Name, DefaultValue string
	Type               *graphType
	Args               []graphField
}

func (t *graphType) String() string {
	switch t.Kind {
	case "NON_NULL":
		return t.OfType.String() + "!"
	case "LIST":
		return "[" + t.OfType.String() + "]"
	}
	return t.Name
}

func (f graphField) String() string {
	return strings.TrimSuffix(fmt.Sprintf("%s: %s = %s", f.Name, f.Type, f.DefaultValue), " = ")
}

// required goes on the owner's line, so that a new required input counts as a change.
func required(inputs []graphField) string {
	var names []string
	for _, input := range inputs {
		if input.Type.Kind == "NON_NULL" && input.DefaultValue == "" {
			names = append(names, input.Name)
		}
	}
	if slices.Sort(names); len(names) == 0 {
		return ""
	}
	return " requires " + strings.Join(names, ", ")
}

func graphQLLines(t *testing.T, db clickhouse.Conn) (lines []string) {
	response := httptest.NewRecorder()
	graph.Handler(graph.Options{DB: db}).ServeHTTP(response,
		httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/graphql?query="+url.QueryEscape(introspection), nil),
	)
	var answer struct {
		Errors []struct{ Message string }
		Data   struct {
			Schema struct{ Types []graphType } `json:"__schema"`
		}
	}
	if err := json.Unmarshal(response.Body.Bytes(), &answer); err != nil || answer.Errors != nil {
		t.Fatalf("introspection gives %s", response.Body)
	}
	for _, owner := range answer.Data.Schema.Types {
		if strings.HasPrefix(owner.Name, "__") {
			continue
		}
		lines = append(lines, owner.Name+" "+strings.ToLower(owner.Kind)+required(owner.InputFields))
		for _, field := range slices.Concat(owner.Fields, owner.InputFields) {
			lines = append(lines, owner.Name+"."+field.String()+required(field.Args))
			for _, arg := range field.Args {
				lines = append(lines, fmt.Sprintf("%s.%s(%s)", owner.Name, field.Name, arg))
			}
		}
		for _, member := range slices.Concat(owner.EnumValues, owner.PossibleTypes) {
			lines = append(lines, owner.Name+"."+member.Name)
		}
	}
	return lines
}
