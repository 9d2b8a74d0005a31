package sqlout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// shape is a ClickHouse type, taken apart.
type shape struct {
	name  string // such as Date or Array
	field string // its name in a named tuple
	scale int    // the digits after the point of a decimal or a time
	parts []shape
}

func (s shape) part(i int) shape {
	if i < len(s.parts) {
		return s.parts[i]
	}
	return shape{}
}

func (s shape) isTime() bool { return s.name == "DateTime" || s.name == "DateTime64" }

// needsJSON is true of what the driver cannot scan in order and without loss, such as a wide integer in a tuple.
func (s shape) needsJSON() bool {
	return slices.Contains([]string{"Tuple", "Map", "Nested", "Variant", "Dynamic", "JSON"}, s.name) ||
		slices.ContainsFunc(s.parts, shape.needsJSON)
}

// asText is the type with text for each single value, whose JSON then depends on no setting.
func (s shape) asText() string {
	var parts []string
	for _, part := range s.parts {
		parts = append(parts, part.asText())
	}
	switch {
	case s.name == "Map":
		return "Map(String, " + parts[1] + ")"
	case len(parts) > 0:
		return s.name + "(" + strings.Join(parts, ", ") + ")"
	case s.isTime():
		return fmt.Sprintf("Nullable(DateTime64(%d, 'UTC'))", s.scale)
	}
	return "Nullable(String)"
}

func parseShape(typeName string) shape {
	name, rest, _ := strings.Cut(strings.TrimSpace(typeName), "(")
	args := splitOutside(strings.TrimSuffix(rest, ")"), ',')
	s := shape{name: name}
	switch name {
	case "Nullable", "LowCardinality", "SimpleAggregateFunction":
		return parseShape(args[len(args)-1])
	case "Decimal":
		s.scale, _ = strconv.Atoi(strings.TrimSpace(args[len(args)-1]))
	case "DateTime64":
		s.scale, _ = strconv.Atoi(args[0])
	case "Array", "Map", "Tuple":
		for _, arg := range args {
			words := splitOutside(strings.TrimSpace(arg), ' ')
			part := parseShape(words[len(words)-1])
			if len(words) > 1 {
				part.field = strings.Trim(words[0], "`")
			}
			s.parts = append(s.parts, part)
		}
	}
	return s
}

// splitOutside splits at each separator that is in no brackets and no quotes.
func splitOutside(text string, separator byte) []string {
	var parts []string
	var quote byte
	start, depth := 0, 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '`':
			quote = c
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == separator && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	return append(parts, text[start:])
}
