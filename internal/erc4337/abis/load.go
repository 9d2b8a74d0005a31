package abis

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/textfile"
)

// Load reads every .json and .abi file in and below the folders: plain ABIs, build tools'
// artifacts and explorers' replies. It logs what it passes over. Where selectors repeat, the first wins.
func Load(folders []string) (*Set, error) {
	set := &Set{
		methods: map[abiword.Selector]*Entry{},
		errors:  map[abiword.Selector]*Entry{},
		events:  map[eventKey]*event{},
		byName:  map[string][]*Entry{},
	}
	for _, folder := range folders {
		if err := set.addFolder(folder); err != nil {
			return nil, fmt.Errorf("reading ABIs: %w", err)
		}
	}
	return set, nil
}

func (s *Set) addFolder(folder string) error {
	root := folder
	if info, err := os.Stat(folder); err == nil && info.IsDir() {
		root += string(filepath.Separator) // so that a link to a folder is followed
	}
	anyABI := false
	err := filepath.WalkDir(root, func(path string, file fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name := strings.ToLower(file.Name())
		skipped := path != root && (name == "build-info" || name == "node_modules" || name[0] == '.')
		if skipped && file.IsDir() {
			return fs.SkipDir
		}
		extension := filepath.Ext(name)
		mayHoldABI := extension == ".json" || extension == ".abi"
		isByproduct := strings.HasSuffix(name, ".dbg.json") || strings.HasSuffix(name, ".d.ts")
		if skipped || isByproduct {
			return nil
		}
		if !mayHoldABI {
			if !file.IsDir() {
				slog.Info("skipped a file among the ABIs, as its name does not end in .json or .abi", "file", path)
			}
			return nil
		}
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			return err
		}
		text, err := textfile.Read(path)
		if err != nil {
			return err
		}
		found, err := s.addFile(text)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if !found {
			slog.Warn("skipped a file that holds no ABI", "file", path, "begins", fmt.Sprintf("%.100s", text))
		}
		anyABI = anyABI || found
		return nil
	})
	if err == nil && !anyABI {
		return fmt.Errorf(
			"%s holds no ABI: give a folder of .json or .abi files, such as Hardhat's artifacts or Foundry's out",
			folder,
		)
	}
	return err
}

type jsonEntry struct {
	Type      string         `json:"type"`
	Name      string         `json:"name"`
	Inputs    []jsonArgument `json:"inputs"`
	Anonymous bool           `json:"anonymous"`
}

type jsonArgument struct {
	Name         string         `json:"name"`
	Type         string         `json:"type"`
	InternalType string         `json:"internalType"`
	Indexed      bool           `json:"indexed"`
	Components   []jsonArgument `json:"components"`
}

// addFile reports whether the text held an ABI: build tools leave other JSON objects beside their artifacts.
func (s *Set) addFile(text []byte) (bool, error) {
	var whole any
	err := json.Unmarshal(text, &whole)
	if syntax := new(*json.SyntaxError); errors.As(err, syntax) {
		line := 1 + bytes.Count(text[:min(int((*syntax).Offset), len(text))], []byte("\n"))
		return false, fmt.Errorf("line %d is not valid JSON (%w): fix or remove the file", line, err)
	}
	var lists [][]byte
	switch whole := whole.(type) {
	case map[string]any:
		switch own := whole["abi"].(type) {
		case []any:
			lists = wrappedABIs("abi", own) // an artifact's metadata only repeats it
		case nil, string:
			lists = wrappedABIs("", whole)
		default:
			return false, errNoABI
		}
	case string:
		lists = wrappedABIs("abi", whole)
	default:
		lists = [][]byte{text}
	}
	for _, list := range lists {
		var entries []jsonEntry
		if json.Unmarshal(list, &entries) != nil {
			return false, errNoABI
		}
		for _, entry := range entries {
			if err := s.addEntry(entry); err != nil {
				return false, fmt.Errorf("%s %.80q: %w", entry.Type, entry.Name, err)
			}
		}
	}
	return len(lists) > 0, nil
}

var errNoABI = errors.New(
	`it is no ABI: give the compiler's list of entries, or an artifact with that list under "abi"`,
)

var errLibraryType = errors.New("only a library's methods may take this type")

func (s *Set) addEntry(from jsonEntry) error {
	if from.Anonymous || !slices.Contains([]string{"", "function", "event", "error"}, from.Type) {
		return nil
	}
	if !identifier.MatchString(from.Name) {
		return errors.New("its name is no identifier")
	}
	fields, err := fieldsOf(from.Inputs)
	if errors.Is(err, errLibraryType) {
		return nil
	}
	if err != nil {
		return err
	}
	entry := &Entry{Name: from.Name}
	entry.Arguments, err = tupleOf(fields)
	if err != nil {
		return err
	}
	switch from.Type {
	case "event":
		unindexed, err := tupleOf(slices.DeleteFunc(slices.Clone(fields), func(t Type) bool { return t.indexed }))
		if err != nil {
			return err
		}
		key := eventKey{entry.topic(), 1 + len(fields) - len(unindexed.Fields)}
		keepFirst(s.events, key, &event{entry, Entry{Arguments: unindexed}})
	case "error":
		keepFirst(s.errors, entry.Selector(), entry)
	default:
		keepFirst(s.methods, entry.Selector(), entry)
		s.byName[entry.Name] = append(s.byName[entry.Name], entry)
	}
	return nil
}

func keepFirst[K comparable, V any](table map[K]*V, key K, value *V) {
	if table[key] == nil {
		table[key] = value
	}
}

func fieldsOf(arguments []jsonArgument) ([]Type, error) {
	fields := make([]Type, len(arguments))
	for i, argument := range arguments {
		components, err := fieldsOf(argument.Components)
		if err != nil {
			return nil, err
		}
		fields[i], err = typeOf(argument.Type, components)
		// The compiler writes a library's enums and contracts by name, and its internalType says so.
		if errors.As(err, new(unknownTypeError)) && strings.HasSuffix(argument.InternalType, " "+argument.Type) {
			return nil, errLibraryType
		}
		if err != nil {
			return nil, err
		}
		fields[i].indexed = argument.Indexed
		if identifier.MatchString(argument.Name) {
			fields[i].Name = argument.Name
		}
	}
	return fields, nil
}
