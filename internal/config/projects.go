package config

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"go.yaml.in/yaml/v3"
)

// Project is a customer of a paymaster. It has the operations that meet any one of its lists, and no earlier project's.
type Project struct {
	Name                          string
	Contracts, Wallets, Factories []common.Address
	BuilderCodes                  []string
	Caps                          []Cap
}

// OtherProject has the operations that no project has.
const OtherProject = "other"

var (
	projectName = regexp.MustCompile(`^[^\p{Cc}]{1,64}$`)
	builderCode = regexp.MustCompile(`^[ -+\--~]{1,64}$`)
)

func (c *Config) readProject(item *yaml.Node) error {
	var p Project
	flags := newFlagSet()
	flags.StringVar(&p.Name, "name", "", "")
	flags.Var(addresses(&p.Contracts), "contracts", "")
	flags.Var(addresses(&p.Wallets), "wallets", "")
	flags.Var(addresses(&p.Factories), "factories", "")
	flags.Var(each("code", p.addBuilderCode), "builder-codes", "")
	addCapFlags(flags, &p.Caps)
	if err := cmp.Or(checkCapCommas(item), readMapping(item, flags, nil)); err != nil {
		return err
	}
	p.Name = strings.TrimSpace(p.Name)
	if err := p.check(c.Projects); err != nil {
		return errorAt(item, err)
	}
	c.Projects = append(c.Projects, p)
	return nil
}

func (p *Project) addBuilderCode(code string) error {
	if !builderCode.MatchString(code) {
		return errors.New("a builder code is 1 to 64 ASCII characters without a comma: write several as [a, b]")
	}
	p.BuilderCodes = append(p.BuilderCodes, code)
	return nil
}

func (p *Project) check(earlier []Project) error {
	sameName := func(other Project) bool { return strings.EqualFold(other.Name, p.Name) }
	switch {
	case !projectName.MatchString(p.Name):
		return errors.New("a project needs a name of 1 to 64 characters on one line, as in `name: game`")
	case strings.EqualFold(p.Name, OtherProject):
		return fmt.Errorf("the name %q is for the operations of no project: choose another", OtherProject)
	case slices.ContainsFunc(earlier, sameName):
		return fmt.Errorf("project %q is listed twice: join the two", p.Name)
	case len(p.Contracts)+len(p.Wallets)+len(p.Factories)+len(p.BuilderCodes) == 0:
		return fmt.Errorf("project %q matches nothing: give it contracts, wallets, factories or builder_codes", p.Name)
	}
	return nil
}

// checkProjects refuses caps that would count nothing, and so never fire.
func (c *Config) checkProjects() error {
	for _, p := range c.Projects {
		if len(p.Caps) > 0 && len(c.Watched) == 0 {
			const cure = "list yours under `paymasters`, or add --watch 0x…"
			return fmt.Errorf("the caps of project %q count what watched paymasters pay: %s", p.Name, cure)
		}
	}
	return nil
}
