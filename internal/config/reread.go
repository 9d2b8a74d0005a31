package config

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"
)

// ErrReplaced is why work ends that is begun again at once, with other settings.
var ErrReplaced = errors.New("the settings have changed")

// isLive reports whether a key of the file can change while opscope runs.
func (c *Config) isLive(key string) bool {
	others := []string{"paymasters", "projects", "channels", "streams", "api_key", "sql_key"}
	flag := strings.ReplaceAll(key, "_", "-")
	return slices.Contains(others, key) || c.WatchFlags.Lookup(flag) != nil || c.GateFlags.Lookup(flag) != nil
}

// Reread returns the settings with what can change taken from the file as it is now. The command line and the
// variables still win. It also names the keys that have changed, and keep their old values until a restart.
func (c *Config) Reread(commandLine []string) (next *Config, needRestart []string, err error) {
	fresh := New()
	flags := fresh.allFlags()
	flags.ParseErrorsAllowlist = pflag.ParseErrorsAllowlist{UnknownFlags: true}
	if err := errors.Join(flags.Parse(commandLine), fresh.Load()); err != nil {
		return nil, nil, err
	}
	// A file that was saved empty must not do that.
	if fresh.Access.IsOpen() && !c.Access.IsOpen() {
		return nil, nil, errors.New("it has no key any more, which would open the API to anyone: restart if that is meant")
	}
	next = c.Clone()
	next.Watched, next.policies, next.Projects = fresh.Watched, fresh.policies, fresh.Projects
	next.Channels, next.Streams, next.Heartbeat = fresh.Channels, fresh.Streams, fresh.Heartbeat
	next.WatchInterval, next.MaxLag = fresh.WatchInterval, fresh.MaxLag
	next.Labels, next.Prices = fresh.Labels, fresh.Prices
	next.Access.Keys, next.Access.SQLKeys = fresh.Access.Keys, fresh.Access.SQLKeys
	next.Access.ProjectKeys = fresh.Access.ProjectKeys
	next.Gate, next.Access.GateKeys = fresh.Gate, fresh.Access.GateKeys
	next.keysInFile = maps.Clone(c.keysInFile)
	maps.Copy(next.keysInFile, fresh.keysInFile)
	for _, key := range slices.Sorted(maps.Keys(next.keysInFile)) {
		kept := fresh.keysInFile[key]
		if !c.isLive(key) && kept != c.keysInFile[key] {
			needRestart = append(needRestart, key)
			kept = c.keysInFile[key]
		}
		next.keysInFile[key] = kept
	}
	return next, needRestart, next.checkOnlyMine()
}

// Clone returns a copy that can take over what is stored.
func (c *Config) Clone() *Config {
	copied := *c
	copied.policies = slices.Clone(c.policies)
	return &copied
}

// OfIngester returns what an ingester uses of the settings that can change.
func (c *Config) OfIngester() any {
	var parts []any
	for _, id := range append(slices.Sorted(maps.Keys(c.chains)), 0) {
		chain := c.Chain(id)
		parts = append(parts, chain.Watched, chain.Scope.Factories, chain.MonthlyCaps)
	}
	return parts
}

// OfWatcher is OfIngester for the watcher, which reads the projects from the database.
func (c *Config) OfWatcher() any {
	return []any{c.policies, c.Gives("paymasters"), c.Channels, c.Streams, c.Heartbeat, c.WatchInterval, c.MaxLag}
}

// OfGate is OfIngester for the gate's rules.
func (c *Config) OfGate() any {
	return []any{c.policies, c.Gives("paymasters"), c.Projects, c.Gives("projects")}
}

// textOf is never empty, and changes with a value but not with its layout or its comments.
func textOf(node *yaml.Node) string {
	var text strings.Builder
	text.WriteString("(" + resolved(node).Value)
	for _, child := range node.Content {
		text.WriteString(textOf(child))
	}
	return text.String() + ")"
}
