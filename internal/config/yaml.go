package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"

	"github.com/opscope/opscope/internal/textfile"
)

// Values are taken from the file as text and given to the flags, so that both
// read alike, and an unquoted 0x… stays an address.

func parseYAML(path string) (*yaml.Node, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("--config: %w", err)
	}
	var root *yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			cause := strings.TrimPrefix(err.Error(), "yaml: ")
			return nil, fmt.Errorf("%s: %s; indent with spaces, and quote values with special characters", path, cause)
		case document.Content[0].Tag == "!!null":
		case root != nil:
			return nil, fmt.Errorf("%s: line %d: a second document begins: remove its ---", path, document.Line)
		default:
			root = document.Content[0]
			if err := checkMarks(root); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
		}
	}
}

// sections read the keys that are more than a flag.
type sections map[string]func(*yaml.Node) error

// mayBeEmpty are the flags for which an empty list means none. Elsewhere it would mean no limit, or no key.
var mayBeEmpty = []string{
	"prices", "labels", "abis", "watch", "email", "allow_origin", "entry_point", "paymaster_logs", "token_feed",
	"kafka", "kafka_scopes", "kafka_extensions", "contracts", "wallets", "factories", "builder_codes",
	"api_keys",
}

func keyOf(flag *pflag.Flag) string { return strings.ReplaceAll(flag.Name, "-", "_") }

func readMapping(mapping *yaml.Node, flags *pflag.FlagSet, special sections) error {
	seen := map[string]bool{}
	return eachPair(mapping, func(key, value *yaml.Node) error {
		name := nameOf(key)
		if seen[name] {
			return errorAt(key, fmt.Errorf("%s is given twice: keep one", name))
		}
		seen[name] = true
		flag := flags.Lookup(strings.ReplaceAll(name, "_", "-"))
		switch {
		case special[name] == nil && (flag == nil || name == "config"):
			known := slices.Collect(maps.Keys(special))
			flags.VisitAll(func(flag *pflag.Flag) { known = append(known, keyOf(flag)) })
			slices.Sort(known)
			choices := strings.Join(slices.Compact(known), ", ")
			return errorAt(key, fmt.Errorf("unknown key %q: use one of %s", key.Value, choices))
		case special[name] != nil:
			return special[name](value)
		case value.Kind == yaml.SequenceNode && len(value.Content) == 0 && !slices.Contains(mayBeEmpty, name):
			return errorAt(key, fmt.Errorf("%s is an empty list: fill it in, or remove the key", name))
		case flag.Changed:
			return nil
		case value.Kind == yaml.SequenceNode && !isList(flag):
			return errorAt(value, fmt.Errorf("%s takes one value, not a list", name))
		}
		return eachItem(value, func(item *yaml.Node) error {
			text, err := scalar(item)
			if err == nil {
				err = set(flag, text)
				if err != nil {
					err = errorAt(item, fmt.Errorf("%s: %w", name, err))
				}
			}
			return err
		})
	})
}

func resolved(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func eachPair(mapping *yaml.Node, read func(key, value *yaml.Node) error) error {
	pairs, err := pairsOf(mapping, 0)
	if err != nil {
		return err
	}
	for _, pair := range pairs {
		key, value := pair[0], resolved(pair[1])
		if err := checkGiven(key, value); err != nil {
			return err
		}
		if err := read(key, value); err != nil {
			return err
		}
	}
	return nil
}

// checkGiven refuses a value that was forgotten, which would switch a cap or a key off in silence.
func checkGiven(key, value *yaml.Node) error {
	isBlank := func(node *yaml.Node) bool {
		return node.Kind == yaml.ScalarNode && (node.Tag == "!!null" || strings.TrimSpace(node.Value) == "")
	}
	if isBlank(value) {
		return errorAt(key, fmt.Errorf("%s has no value: give it one, or remove the key", key.Value))
	}
	for _, item := range value.Content {
		if value.Kind == yaml.SequenceNode && isBlank(resolved(item)) {
			return errorAt(item, fmt.Errorf("%s has an item with no value: give it one, or remove it", key.Value))
		}
	}
	return nil
}

// maxMerges bounds a chain of merges, which may be a circle.
const maxMerges = 8

// pairsOf returns a mapping's own pairs, then those that `<<: *name` adds to them.
func pairsOf(mapping *yaml.Node, depth int) (pairs [][]*yaml.Node, err error) {
	if mapping.Kind != yaml.MappingNode {
		return nil, errorAt(mapping, errors.New("lines of the form `key: value` belong here"))
	}
	if depth > maxMerges {
		return nil, errorAt(mapping, errors.New("the << lines go in a circle or too deep: write the keys out"))
	}
	var merged [][]*yaml.Node
	for pair := range slices.Chunk(mapping.Content, 2) {
		if pair[0].Tag != "!!merge" {
			pairs = append(pairs, pair)
		} else if err := eachItem(resolved(pair[1]), func(other *yaml.Node) error {
			more, err := pairsOf(other, depth+1)
			merged = append(merged, more...)
			return err
		}); err != nil {
			return nil, err
		}
	}
	for _, pair := range merged {
		if !slices.ContainsFunc(pairs, func(own []*yaml.Node) bool { return nameOf(own[0]) == nameOf(pair[0]) }) {
			pairs = append(pairs, pair)
		}
	}
	return pairs, nil
}

func nameOf(key *yaml.Node) string { return strings.ReplaceAll(key.Value, "-", "_") }

// checkMarks refuses an unquoted value that begins with ! or &. YAML takes it
// for a tag or an anchor, so a key or a password would silently be lost.
func checkMarks(node *yaml.Node) error {
	hasCustomTag := !strings.HasPrefix(node.Tag, "!!")
	isOnlyMark := node.Value == "" && (node.Anchor != "" || node.Style == yaml.TaggedStyle)
	if node.Kind == yaml.ScalarNode && (hasCustomTag || isOnlyMark) {
		return errorAt(node, errors.New("YAML does not read a value that begins with ! or & as text: put it in quotes"))
	}
	for _, child := range node.Content {
		if err := checkMarks(child); err != nil {
			return err
		}
	}
	return nil
}

// eachItem takes a lone value for a list of one.
func eachItem(list *yaml.Node, read func(*yaml.Node) error) error {
	if list.Kind != yaml.SequenceNode {
		return read(list)
	}
	for _, item := range list.Content {
		if err := read(resolved(item)); err != nil {
			return err
		}
	}
	return nil
}

func stringMap(mapping *yaml.Node) (map[string]string, error) {
	values := map[string]string{}
	return values, eachPair(mapping, func(key, value *yaml.Node) (err error) {
		values[key.Value], err = scalar(value)
		return err
	})
}

var variable = regexp.MustCompile(`\$\{(\w+)(:-[^}]*)?\}`)

// scalar returns a value's text, with ${NAME} and ${NAME:-default} filled in.
func scalar(node *yaml.Node) (text string, err error) {
	if node.Kind != yaml.ScalarNode {
		return "", errorAt(node, errors.New("a single value belongs here"))
	}
	text = variable.ReplaceAllStringFunc(node.Value, func(match string) string {
		parts := variable.FindStringSubmatch(match)
		value, isSet := os.LookupEnv(parts[1])
		if value == "" && parts[2] != "" {
			return parts[2][len(":-"):]
		}
		if !isSet {
			unset := fmt.Errorf("the variable %s is not set: export it, or write ${%[1]s:-default}", parts[1])
			err = errorAt(node, unset)
		}
		return value
	})
	return text, err
}

func errorAt(node *yaml.Node, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", node.Line, err)
}
