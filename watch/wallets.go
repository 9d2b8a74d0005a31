package watch

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// enoughNewWallets is the least in an hour that can be a surge.
const enoughNewWallets = 50

// admitted is the last hour's wallets of a paymaster or a project that limits them.
type admitted struct {
	config.Admission
	key     ledger.Key // without a paymaster for a project
	project string
	wallets []gatestore.PaidWallet
}

// projects are the stored ones that limit wallets.
type projects struct {
	stored   string
	limiting []config.Project
	lists    config.WalletFollowers
}

func (c *checks) readAdmitted(ctx context.Context, all watched) (scopes []*admitted, err error) {
	if len(all) == 0 {
		return nil, nil
	}
	if err := c.readProjects(ctx); err != nil {
		return nil, err
	}
	type scope struct {
		key     ledger.Key
		project string
	}
	byScope := map[scope]*admitted{}
	add := func(s scope, admission config.Admission) {
		if byScope[s] == nil && admission != (config.Admission{}) {
			byScope[s] = &admitted{Admission: admission, key: s.key, project: s.project}
			scopes = append(scopes, byScope[s])
		}
	}
	for key, policy := range all {
		add(scope{key: key}, policy.Admission)
		for _, p := range c.projects.limiting {
			add(scope{ledger.Key{ChainID: key.ChainID}, p.Name}, p.Admission)
		}
	}
	if len(scopes) == 0 {
		return nil, nil
	}
	wallets, err := gatestore.PaidWallets(ctx, c.DB, all.filter().Paymasters, time.Now().Add(-time.Hour))
	for _, w := range wallets {
		key := ledger.Key{ChainID: w.ChainID, Paymaster: w.Paymaster}
		for _, s := range []scope{{key: key}, {ledger.Key{ChainID: w.ChainID}, w.Project}} {
			if _, isWatched := all[key]; isWatched && byScope[s] != nil {
				byScope[s].wallets = append(byScope[s].wallets, w)
			}
		}
	}
	return scopes, err
}

func (c *checks) readProjects(ctx context.Context) error {
	stored, err := claimstore.History{DB: c.DB}.Projects(ctx)
	if err != nil || stored == c.projects.stored && c.projects.lists != nil {
		return err
	}
	var all []config.Project
	if stored != "" {
		if err := json.Unmarshal([]byte(stored), &all); err != nil {
			return err
		}
	}
	all = slices.DeleteFunc(all, func(p config.Project) bool { return p.Admission == config.Admission{} })
	c.projects = projects{stored, all, config.WalletFollowers{}}
	return nil
}

func (a *admitted) finding(kind, message string) finding {
	if a.project != "" && message != "" {
		message = fmt.Sprintf("for project %q, %s", a.project, message)
	}
	return finding{topic: topic{DepositKey: a.key, Kind: kind, Subject: a.project}, message: message, project: a.project}
}

func judgeDenied(_ context.Context, c *checks, kind string, found *findings) error {
	scopes, err := c.round.admitted()
	for _, a := range scopes {
		denied, _ := c.projects.lists.Current(a.DeniedWallets) // judgeConfig tells of that
		var operations uint64
		var first string
		for _, w := range a.wallets {
			if denied[w.Address] {
				operations += w.Operations
				first = max(first, w.Address)
			}
		}
		const words = "%d of the last hour's operations were of denied wallets, such as %s. " +
			"Unless they came before the list did, have your signer ask the gate."
		if operations > 0 {
			*found = append(*found, a.finding(kind, fmt.Sprintf(words, operations, first)))
		} else if !c.seesAll(a.key.ChainID, time.Hour) {
			*found = append(*found, a.finding(kind, ""))
		}
	}
	return err
}

// judgeNewWallets tells of a cap on them that is reached, and of far more of them than usual.
func judgeNewWallets(ctx context.Context, c *checks, kind string, found *findings) error {
	scopes, err := c.round.admitted()
	if err != nil {
		return err
	}
	for _, a := range scopes {
		var fresh []string
		for _, w := range a.wallets {
			if w.IsNew {
				fresh = append(fresh, w.Address)
			}
		}
		count := uint64(len(store.SortedSet(fresh)))
		switch limit := a.NewWalletsPerHour; {
		case limit == nil:
		case count >= max(*limit, 1):
			*found = append(
				*found,
				a.finding(kind, fmt.Sprintf("the last hour had %d new wallets, and the cap is %d.", count, *limit)),
			)
		case count > *limit-*limit/10 || !c.seesAll(a.key.ChainID, time.Hour):
			*found = append(*found, a.finding(kind, ""))
		}
	}
	if err := eachLastHour(judgeSurge)(ctx, c, kind, found); err != nil {
		return err
	}
	for i := range *found {
		if f := &(*found)[i]; f.message != "" && err == nil {
			var shared string
			shared, err = c.whatTheyShare(ctx, f)
			f.message += shared
		}
	}
	return err
}

func judgeSurge(h *lastHour, t topic, found *findings) {
	if h.policy.WalletSurge == 0 {
		return
	}
	if h.hoursBefore == 0 {
		found.hold(t)
		return
	}
	usual := h.before.NewWallets / float64(h.hoursBefore)
	h.measure(found, t, h.hour.NewWallets/max(enoughNewWallets, usual*h.policy.WalletSurge),
		"the last hour had %.0f new wallets, against %.1f an hour in the %d hours before.",
		h.hour.NewWallets, usual, h.hoursBefore)
}

// whatTheyShare describes the costliest group of the last hour's new wallets.
func (c *checks) whatTheyShare(ctx context.Context, f *finding) (string, error) {
	filter := store.Filter{ChainIDs: []uint64{f.ChainID}, Since: new(time.Now().Add(-time.Hour)), Paymaster: &f.Paymaster}
	if f.project != "" {
		filter.Paymaster, filter.Project, filter.Watched = nil, &f.project, new(true)
	}
	groups, err := gatestore.NewWallets(ctx, c.DB, filter, 1, false)
	if err != nil || len(groups) == 0 {
		return "", err
	}
	g := groups[0]
	var shared []string
	for i, address := range []*string{g.App, g.Factory, g.Owner} {
		if address != nil {
			shared = append(shared, []string{"the app ", "the factory ", "mostly the owner "}[i]+*address)
		}
	}
	if len(shared) == 0 {
		shared = []string{"no app or factory that is known"}
	}
	money, err := c.moneyOf(ctx, f.ChainID)
	const words = " %d of them have %s, and have cost %s. The paymaster's page exports them for denied_wallets."
	return fmt.Sprintf(words, g.Wallets, strings.Join(shared, " and "), money.show(g.Spend)), err
}
