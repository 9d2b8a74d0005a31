package config

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/shopspring/decimal"
	"go.yaml.in/yaml/v3"

	"github.com/opscope/opscope/internal/timetext"
)

// Project is a customer of a paymaster. It has the operations of its time that meet any one of its lists.
// It is stored as JSON, which the view projects reads.
type Project struct {
	Name          string           `json:"name"`
	Contracts     []common.Address `json:"contracts"`
	Wallets       []common.Address `json:"wallets"`
	Factories     []common.Address `json:"factories"`
	BuilderCodes  []string         `json:"builder_codes"`
	PaymasterData []Mark           `json:"paymaster_data,omitempty"`
	Since         *int64           `json:"since,omitempty"` // in Unix seconds
	Until         *int64           `json:"until,omitempty"`
	Markup        decimal.Decimal  `json:"markup"` // 0.1 for 10%
	Caps          []Cap            `json:"caps,omitempty"`
	Admission
}

// Mark is some bytes that a paymaster's signer puts into paymasterData.
type Mark struct {
	Offset uint16        `json:"offset"`
	Bytes  hexutil.Bytes `json:"bytes"`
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
	flags.Var(optional(&p.Since, "date", parseDate), "since", "")
	flags.Var(optional(&p.Until, "date", parseDate), "until", "")
	flags.Var(plain(&p.Markup, "percent", parseMarkup), "markup", "")
	var keys []string
	flags.StringArrayVar(&keys, "api-keys", nil, "")
	addCapFlags(flags, &p.Caps)
	special := p.keys(flags)
	special["paymaster_data"] = func(value *yaml.Node) error { return eachItem(value, p.readMark) }
	if err := cmp.Or(checkCapCommas(item), readMapping(item, flags, special)); err != nil {
		return err
	}
	p.Name = strings.TrimSpace(p.Name)
	if err := p.check(c.Projects); err != nil {
		return errorAt(item, err)
	}
	c.Projects = append(c.Projects, p)
	return errorAt(item, c.Access.addProjectKeys(p.Name, keys))
}

// longestOffset is what the view internal_project_index has room for.
const longestOffset = 9999

// readMark takes a prefix, or an offset and bytes.
func (p *Project) readMark(item *yaml.Node) (err error) {
	var mark Mark
	var text string
	if item.Kind == yaml.ScalarNode {
		text, err = scalar(item)
	} else {
		flags := newFlagSet()
		flags.Uint16Var(&mark.Offset, "offset", 0, "")
		flags.StringVar(&text, "bytes", "", "")
		err = readMapping(item, flags, nil)
	}
	if err != nil {
		return err
	}
	if mark.Bytes, err = hexutil.Decode(text); err != nil || len(mark.Bytes) == 0 || mark.Offset > longestOffset {
		const cure = "write paymaster_data as whole bytes, such as 0x01ab, or as {offset: 12, bytes: 0x01ab} " +
			"with an offset of up to %d"
		return errorAt(item, fmt.Errorf(cure, longestOffset))
	}
	p.PaymasterData = append(p.PaymasterData, mark)
	return nil
}

func parseDate(text string) (int64, error) {
	moment, isDate := timetext.Parse(text)
	if !isDate || moment.Unix() < 0 || moment.Unix() > math.MaxUint32 {
		return 0, errors.New("write a UTC date with the year first, such as 2026-11-01")
	}
	return moment.Unix(), nil
}

var percent = regexp.MustCompile(`^\+?(-?\d{1,4}(?:\.\d{1,6})?)\s*%$`)

// parseMarkup wants the percent sign, since 1.5 could be that many percent or a factor.
func parseMarkup(text string) (decimal.Decimal, error) {
	if parts := percent.FindStringSubmatch(text); parts != nil {
		if share := decimal.RequireFromString(parts[1]).Shift(-2); !share.LessThan(decimal.NewFromInt(-1)) {
			return share, nil
		}
	}
	return decimal.Zero, errors.New("write it in percent, such as 10% or 7.5%, or down to -100% for a discount")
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
	case p.Since != nil && p.Until != nil && *p.Since >= *p.Until:
		return fmt.Errorf("project %q ends before it begins: let `until` be the day after its last", p.Name)
	}
	return nil
}

// checkProjects refuses what would count nothing.
func (c *Config) checkProjects() error {
	for _, p := range c.Projects {
		hasLists := len(p.Contracts)+len(p.Wallets)+len(p.Factories)+len(p.BuilderCodes)+len(p.PaymasterData) > 0
		if !hasLists && !c.HasGate() {
			const cure = "give it paymaster_data, wallets, factories, contracts or builder_codes, or name it at the gate"
			return fmt.Errorf("project %q matches nothing: %s", p.Name, cure)
		}
		const cure = "list yours under `paymasters`, or add --watch 0x…"
		if len(p.PaymasterData) > 0 && len(c.Watched) == 0 {
			return fmt.Errorf("the paymaster_data of project %q counts only from watched paymasters: %s", p.Name, cure)
		}
		if (len(p.Caps) > 0 || p.Admission != Admission{}) && len(c.Watched) == 0 {
			return fmt.Errorf("the caps of project %q count what watched paymasters pay: %s", p.Name, cure)
		}
	}
	return nil
}

// checkNamedProjects refuses a name that is none of the file's projects, since it would match nothing in silence.
func (c *Config) checkNamedProjects() error {
	var names []string
	for _, s := range c.Streams {
		names = append(names, s.Projects...)
	}
	for _, channel := range c.Channels.Listed {
		names = append(names, channel.Projects...)
	}
	for _, name := range names {
		isListed := slices.ContainsFunc(c.Projects, func(p Project) bool { return p.Name == name })
		if !isListed && name != OtherProject {
			const cure = "list it under `projects`, or correct its name"
			return fmt.Errorf("a stream or a channel names the project %q: %s", name, cure)
		}
	}
	return nil
}
