package config

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"

	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/textfile"
)

// Load fills in what the command line left out, from the variables and the file.
func (c *Config) Load() error {
	flags := c.allFlags()
	if err := loadVariables(flags); err != nil {
		return err
	}
	for _, url := range c.urls {
		c.Nodes = append(c.Nodes, Node{Endpoint: rpc.Endpoint{URL: url}})
	}
	if c.File != "" {
		if err := c.loadFile(flags); err != nil {
			return err
		}
	}
	for i := range c.Nodes {
		c.Nodes[i].CallsPerDay = cmp.Or(c.Nodes[i].CallsPerDay, c.callsPerDay)
	}
	if err := c.checkPortals(); err != nil {
		return err
	}
	c.Labels, c.Prices = withoutNone(c.Labels), withoutNone(c.Prices)
	c.ABIs = withoutNone(c.ABIs)
	c.joinWatched()
	if err := cmp.Or(c.Gate.check(), c.checkProjects(), c.checkNamedProjects()); err != nil {
		return err
	}
	if err := c.Names.check(); err != nil {
		return err
	}
	if err := c.checkHeartbeat(); err != nil {
		return err
	}
	if err := c.Access.check(); err != nil {
		return err
	}
	if c.WatchInterval < 100*time.Millisecond || c.MaxLag < 0 {
		return errors.New("--watch-interval must be at least 100ms, and --max-lag not negative")
	}
	if c.WriteInterval < 0 || c.WriteInterval > 30*time.Second {
		return errors.New("--write-interval must be between 0 and 30s")
	}
	if c.SQLMegabytes < 256 {
		return errors.New("--sql-memory is in megabytes, and must be at least 256")
	}
	if c.Listen == "" { // which would stand for every address
		return errors.New("--listen is empty: write host:port, such as 127.0.0.1:8080")
	}
	if c.LogFormat != "text" && c.LogFormat != "json" {
		return errors.New("--log-format must be text or json")
	}
	return cmp.Or(c.checkOnlyMine(), c.defaults.check())
}

func (c *Config) checkOnlyMine() error {
	for _, id := range append(slices.Collect(maps.Keys(c.chains)), 0) {
		if chain := c.Chain(id); chain.onlyMine && len(chain.Scope.Paymasters) == 0 {
			return errors.New("--only-mine needs a paymaster: add --watch 0x…")
		}
	}
	return nil
}

func (c *Config) checkPortals() error {
	chainOf := map[string]uint64{}
	for _, id := range slices.Sorted(maps.Keys(c.chains)) {
		portal := c.chains[id].Portal
		if other, shared := chainOf[portal]; shared && portal != "" {
			return fmt.Errorf("chains %d and %d have the same portal, and a dataset is of one chain: "+
				"name it under that chain only", other, id)
		}
		chainOf[portal] = id
	}
	return nil
}

func variableOf(flag string) string {
	return "OPSCOPE_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
}

func loadVariables(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		name := variableOf(flag.Name)
		text := os.Getenv(name)
		if flag.Changed || text == "" || err != nil {
			return
		}
		values := []string{text}
		if isList(flag) {
			values = strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
		}
		for _, value := range values {
			if failure := set(flag, value); failure != nil {
				err = fmt.Errorf("%s: %w", name, failure)
			}
		}
		flag.Changed = true
	})
	return err
}

func (c *Config) loadFile(flags *pflag.FlagSet) error {
	c.Stamp = textfile.Stamp(c.File)
	root, err := parseYAML(c.File)
	if err != nil || root == nil {
		return err
	}
	var chains *yaml.Node
	err = readMapping(root, flags, sections{
		"chains":        keepIn(&chains),
		"paymasters":    func(value *yaml.Node) error { return eachItem(value, c.readPolicy) },
		"channels":      func(value *yaml.Node) error { return eachItem(value, c.Channels.readChannel) },
		"projects":      func(value *yaml.Node) error { return eachItem(value, c.readProject) },
		"streams":       func(value *yaml.Node) error { return eachItem(value, c.readStream) },
		"account_calls": func(value *yaml.Node) error { return eachItem(value, c.readAccountCall) },
		"rpc": func(value *yaml.Node) error {
			if flags.Changed("rpc") {
				return nil
			}
			return c.readNodes(value, 0)
		},
	})
	if err == nil && chains != nil { // last, since a chain starts from the general settings
		err = eachItem(chains, func(item *yaml.Node) error { return c.readChain(item, flags) })
	}
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	return eachPair(root, func(key, value *yaml.Node) error {
		c.keysInFile[nameOf(key)] = textOf(value)
		return nil
	})
}

// keepIn puts a section aside, to be read when the others have been.
func keepIn(kept **yaml.Node) func(*yaml.Node) error {
	return func(value *yaml.Node) error {
		*kept = value
		return nil
	}
}

func (c *Config) readChain(item *yaml.Node, general *pflag.FlagSet) error {
	chain := c.defaults
	var id *uint64
	var nodes *yaml.Node
	flags := chain.flags()
	flags.VisitAll(func(flag *pflag.Flag) { flag.Changed = general.Changed(flag.Name) && !isList(flag) })
	flags.Var(optional(&id, "id", parseBlock), "id", "")
	if err := readMapping(item, flags, sections{"rpc": keepIn(&nodes)}); err != nil {
		return err
	}
	if id == nil || *id == 0 {
		return errorAt(item, errors.New("a chain needs its id, as in `id: 8453`"))
	}
	if _, twice := c.chains[*id]; twice {
		return errorAt(item, fmt.Errorf("chain %d is listed twice: join the two", *id))
	}
	if err := chain.check(); err != nil {
		return errorAt(item, err)
	}
	c.chains[*id] = chain
	if nodes == nil {
		return nil
	}
	return c.readNodes(nodes, *id)
}

// readNodes takes each provider as a URL, or as a mapping with its settings.
func (c *Config) readNodes(list *yaml.Node, chainID uint64) error {
	return eachItem(list, func(item *yaml.Node) (err error) {
		node := Node{ChainID: chainID}
		if item.Kind == yaml.ScalarNode {
			node.URL, err = scalar(item)
		} else {
			flags := newFlagSet()
			flags.StringVar(&node.URL, "url", "", "")
			flags.Float64Var(&node.Rate, "rate", 0, "")
			flags.IntVar(&node.Concurrency, "concurrency", 0, "")
			flags.DurationVar(&node.Timeout, "timeout", 0, "")
			flags.Var(plain(&node.CallsPerDay, "calls", parseBlock), "calls-per-day", "")
			err = readMapping(item, flags, sections{
				"headers": func(value *yaml.Node) (err error) {
					node.Headers, err = stringMap(value)
					return err
				},
				"weights": func(value *yaml.Node) error { return readWeights(value, &node.Weights) },
			})
		}
		if err == nil {
			err = errorAt(item, node.Check())
		}
		c.Nodes = append(c.Nodes, node)
		return err
	})
}

func readWeights(mapping *yaml.Node, weights *rpc.Weights) error {
	weights.Methods = map[string]float64{}
	return eachPair(mapping, func(key, value *yaml.Node) error {
		text, err := scalar(value)
		if err != nil {
			return err
		}
		weight, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
		if err != nil || !(weight > 0 && weight < 1e12) {
			return errorAt(value, errors.New("a weight is a plain number above 0, such as 80 or 0.01"))
		}
		switch {
		case key.Value == "call":
			weights.Call = weight
		case key.Value == "megabyte":
			weights.Megabyte = weight
		case slices.Contains(rpc.Methods, key.Value):
			weights.Methods[key.Value] = weight
		default:
			methods := strings.Join(rpc.Methods, ", ")
			return errorAt(key, fmt.Errorf("unknown weight %q: use call, megabyte, or one of %s", key.Value, methods))
		}
		return nil
	})
}

func (c *Config) readAccountCall(item *yaml.Node) error {
	var layout calls.Layout
	flags := newFlagSet()
	flags.StringVar(&layout.Method, "method", "", "")
	flags.StringVar(&layout.Target, "target", "", "")
	flags.StringVar(&layout.Value, "value", "", "")
	flags.StringVar(&layout.Data, "data", "", "")
	err := readMapping(item, flags, nil)
	c.AccountCalls = append(c.AccountCalls, layout)
	return err
}
