package gate

import (
	"bytes"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// rules are the paymasters and projects of one reading of the settings.
type rules struct {
	policies func(chainID uint64) []config.Policy
	projects []config.Project

	needs        gatestore.Needs
	hasFactories bool
	lists        []*config.WalletList // of denied wallets
	// These give the places of projects, ascending.
	byName                          map[string]int
	byWallet, byFactory, byContract map[common.Address][]int
	byCode                          map[string][]int
	withMarks                       []int
}

// SetRules has the gate go by the paymasters and projects of some settings, as soon as it has counted by them.
// The projects must be stored. It must be called before Run.
func (g *Gate) SetRules(settings *config.Config) {
	r := &rules{
		policies: settings.Policies, projects: settings.AllProjects(), byName: map[string]int{},
		byWallet: map[common.Address][]int{}, byFactory: map[common.Address][]int{},
		byContract: map[common.Address][]int{}, byCode: map[string][]int{},
	}
	for _, p := range settings.AllPolicies() {
		r.note(p.Caps, p.Admission)
	}
	for i, p := range r.projects {
		r.note(p.Caps, p.Admission)
		r.needs.Projects = r.needs.Projects || len(p.Caps) > 0 || p.NewWalletsPerHour != nil
		r.hasFactories = r.hasFactories || len(p.Factories) > 0
		r.byName[p.Name] = i
		list(r.byWallet, p.Wallets, i)
		list(r.byFactory, p.Factories, i)
		list(r.byContract, p.Contracts, i)
		list(r.byCode, p.BuilderCodes, i)
		if len(p.PaymasterData) > 0 {
			r.withMarks = append(r.withMarks, i)
		}
	}
	g.rules.Store(r)
}

func (r *rules) note(caps []config.Cap, admission config.Admission) {
	r.needs.Dollars = r.needs.Dollars || slices.ContainsFunc(caps, isInDollars)
	r.needs.NewWallets = r.needs.NewWallets || admission.NewWalletsPerHour != nil
	if admission.DeniedWallets != nil {
		r.lists = append(r.lists, admission.DeniedWallets)
	}
}

func isInDollars(limit config.Cap) bool { return limit.Unit == config.USD }

func list[Key comparable](index map[Key][]int, keys []Key, project int) {
	for _, key := range keys {
		index[key] = append(index[key], project)
	}
}

func takes(p *config.Project, at time.Time) bool {
	return (p.Since == nil || at.Unix() >= *p.Since) && (p.Until == nil || at.Unix() < *p.Until)
}

// projectOf is the rule project_ranks for an operation that has no row yet. A test holds the two together.
func (r *rules) projectOf(q *question, factory common.Address, at time.Time) string {
	var marked, called, coded []int
	for _, i := range r.withMarks {
		isIn := func(m config.Mark) bool {
			return bytes.HasPrefix(q.PaymasterData[min(int(m.Offset), len(q.PaymasterData)):], m.Bytes)
		}
		if slices.ContainsFunc(r.projects[i].PaymasterData, isIn) {
			marked = append(marked, i)
		}
	}
	for _, call := range q.reading.Calls {
		called = append(called, r.byContract[call.Target]...)
	}
	for _, code := range calls.BuilderCodes(q.CallData) {
		coded = append(coded, r.byCode[code]...)
	}
	for _, matches := range [][]int{marked, r.byWallet[q.Sender], r.byFactory[factory], called, coded} {
		for _, i := range slices.Sorted(slices.Values(matches)) {
			if takes(&r.projects[i], at) {
				return r.projects[i].Name
			}
		}
	}
	return config.OtherProject
}

// scope is whose rules they are: a paymaster's or a project's.
type scope struct{ paymaster, project string }

func (s scope) String() string {
	if s.paymaster != "" {
		return "paymaster " + s.paymaster
	}
	return "project " + s.project
}

// limits are a scope's rules on one chain.
type limits struct {
	scope
	config.Admission
	caps      []config.Cap
	contracts []common.Address
}

// chainRules are those of one chain.
type chainRules struct {
	paymasters []string
	byScope    map[scope]*limits
	pers       map[string]bool // what any of its caps is per
	hasDollars bool
}

func (r *rules) onChain(chainID uint64) chainRules {
	c := chainRules{byScope: map[scope]*limits{}, pers: map[string]bool{}}
	chain, _ := contracts.ChainByID(chainID)
	add := func(l *limits) {
		l.caps = slices.DeleteFunc(l.caps, func(limit config.Cap) bool { return limit.AcrossChains && chain.Testnet })
		// That on one operation comes first, since no waiting helps with it.
		if i := slices.IndexFunc(l.caps, func(limit config.Cap) bool { return limit.Per == perOperation }); i > 0 {
			l.caps[0], l.caps[i] = l.caps[i], l.caps[0]
		}
		for _, limit := range l.caps {
			c.pers[limit.Per] = true
			c.hasDollars = c.hasDollars || isInDollars(limit)
		}
		c.byScope[l.scope] = l
	}
	for _, p := range r.policies(chainID) {
		c.paymasters = append(c.paymasters, textOf(p.Address))
		add(&limits{scope{paymaster: textOf(p.Address)}, p.Admission, p.Caps, p.AllowedContracts})
	}
	for _, p := range r.projects {
		add(&limits{scope{project: p.Name}, p.Admission, config.CapsInWeiOf(chainID, p.Caps), nil})
	}
	return c
}

// over returns the limits on what a paymaster pays for a project. Where none is named, any of them may pay.
func (c *chainRules) over(paymaster, project string) (all []*limits) {
	payers := c.paymasters
	if paymaster != "" {
		payers = []string{paymaster}
	}
	for _, payer := range payers {
		all = append(all, c.byScope[scope{paymaster: payer}])
	}
	all = append(all, c.byScope[scope{project: project}])
	return slices.DeleteFunc(all, func(l *limits) bool { return l == nil })
}
