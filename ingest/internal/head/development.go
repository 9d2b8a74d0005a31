package head

import (
	"regexp"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/config"
)

var developmentNode = regexp.MustCompile(`(?i)^(anvil|hardhat|ganache)`)

// isDevelopment reports whether the chain may be reset, given the name that its node goes by.
// A node's word about itself never costs the blocks that came from another kind of node.
func (t *Tracker) isDevelopment(client string) bool {
	last, hasRun := t.Plan.Status()
	switch {
	case t.Settings.Development != nil:
		return *t.Settings.Development
	case last.Development != nil && !*last.Development:
		return false
	case !t.goesByNode():
		chain, _ := contracts.ChainByID(t.ChainID)
		return chain.Local
	case hasRun && last.Development == nil:
		return false // an earlier release has not recorded what its node was
	}
	return developmentNode.MatchString(client)
}

// goesByNode reports whether the chain's id leaves open what it is. A fork of a public chain keeps that chain's id.
func (t *Tracker) goesByNode() bool {
	chain, known := contracts.ChainByID(t.ChainID)
	return t.Settings.Development == nil && (!known || chain.SharedID)
}

// IsDevelopment reports whether a first run would take a chain for a development one.
func IsDevelopment(chainID uint64, settings config.Chain, client string) bool {
	first := Tracker{ChainID: chainID, Settings: settings, Plan: plan.New(settings, true)}
	return first.isDevelopment(client)
}
