package config

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
)

// Access says who may use the HTTP server. The zero value admits all of the server's own site.
type Access struct {
	Keys     []string // of the API
	SQLKeys  []string
	GateKeys []string
	// ProjectKeys has the project that each reads alone.
	ProjectKeys map[string]string
	SQLToken    string   // made for one run, and no setting
	Origins     []string // of other sites' pages that may ask; "*" for all
	Hosts       []string // names that the server answers to, beside localhost
	Rate        float64  // requests a second for each key, or without keys each address; 0 for no limit
}

// IsOpen reports whether no key is set, so that anyone may read.
func (o *Access) IsOpen() bool { return len(o.Keys)+len(o.SQLKeys)+len(o.ProjectKeys) == 0 }

func (o *Access) addProjectKeys(project string, keys []string) error {
	for _, key := range keys {
		if other, isTaken := o.ProjectKeys[key]; isTaken && other != project {
			return fmt.Errorf("the projects %q and %q have a key in common: %s", other, project, makeKey)
		}
		if len(key) < shortestKey {
			return fmt.Errorf("a key of project %q has under %d characters: %s", project, shortestKey, makeKey)
		}
		if o.ProjectKeys == nil {
			o.ProjectKeys = map[string]string{}
		}
		o.ProjectKeys[key] = project
	}
	return nil
}

func (o *Access) check() error {
	for _, origin := range o.Origins {
		u, err := url.Parse(origin)
		isOrigin := err == nil && u.Host != "" && strings.Trim(u.Path, "/") == ""
		if origin != "*" && !isOrigin {
			return fmt.Errorf("--allow-origin %q: write a scheme and a host, such as https://app.example, or *", origin)
		}
	}
	if o.Rate < 0 {
		return errors.New("--rate-limit cannot be negative")
	}
	if slices.ContainsFunc(o.SQLKeys, func(key string) bool { return slices.Contains(o.Keys, key) }) {
		return errors.New("an --sql-key is also an --api-key, whose holders could then run SQL: " + makeKey)
	}
	for _, key := range slices.Concat(o.Keys, o.SQLKeys) {
		if project, isTaken := o.ProjectKeys[key]; isTaken {
			return fmt.Errorf("a key of project %q is also one that reads everything: %s", project, makeKey)
		}
	}
	for _, key := range o.GateKeys {
		if o.ProjectKeys[key] != "" || slices.Contains(o.Keys, key) || slices.Contains(o.SQLKeys, key) {
			return errors.New("a --gate-key is also a key of the API, whose holders could then use up caps: " + makeKey)
		}
	}
	return cmp.Or(checkKeys("api-key", o.Keys), checkKeys("sql-key", o.SQLKeys), checkKeys("gate-key", o.GateKeys))
}

const (
	shortestKey = 8
	makeKey     = "make one with `openssl rand -hex 16`"
)

// checkKeys does not take an empty variable for one that is not set, since that would leave the API open.
func checkKeys(flag string, keys []string) error {
	variable := variableOf(flag)
	if _, isSet := os.LookupEnv(variable); isSet && len(keys) == 0 {
		return fmt.Errorf("%s is set but holds no key: %s, or remove the variable", variable, makeKey)
	}
	if slices.ContainsFunc(keys, func(key string) bool { return len(strings.TrimSpace(key)) < shortestKey }) {
		return fmt.Errorf("a key of --%s is empty or has under %d characters: %s", flag, shortestKey, makeKey)
	}
	return nil
}
