package app

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"golang.org/x/time/rate"

	"github.com/opscope/opscope/cmd/opscope/internal/labels"
	"github.com/opscope/opscope/cmd/opscope/internal/prices"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/internal/textfile"
)

// storeFiles makes the database's labels, prices and projects those of the user's files.
// What is left out of the settings stays as it is stored.
func (a *App) storeFiles(ctx context.Context, db *database) error {
	failures := []error{a.storeLabels(ctx, db, false)}
	if a.config.Gives("prices") {
		failures = append(failures, storePrices(ctx, db, a.config.Prices))
	}
	if a.config.Gives("projects") {
		failures = append(failures, storeProjects(ctx, db, a.config.Projects))
	}
	return errors.Join(failures...)
}

// keepPolicies goes on watching the stored paymasters, if the settings leave them out.
func (a *App) keepPolicies(ctx context.Context, db *database) error {
	stored, err := alertstore.ReadPolicies(ctx, db)
	if err != nil {
		return err
	}
	kept, err := a.config.KeepPolicies(stored)
	if kept > 0 {
		a.log.Info("the stored paymasters and their caps are kept; `paymasters: []` in the config file removes them")
	}
	return err
}

func storeProjects(ctx context.Context, db *database, projects []config.Project) error {
	rows := make([]filestore.Project, len(projects))
	for i, p := range projects {
		caps, _ := json.Marshal(p.Caps) // plain data always encodes
		rows[i] = filestore.Project{
			Name: p.Name, Contracts: p.Contracts, Wallets: p.Wallets, Factories: p.Factories,
			BuilderCodes: p.BuilderCodes, Caps: caps,
		}
	}
	return filestore.ReplaceProjects(ctx, db, rows)
}

// storeLabels always writes this release's built-in labels.
func (a *App) storeLabels(ctx context.Context, db *database, onlyFirst bool) error {
	var kept []labels.Label
	if !a.config.Gives("labels") {
		stored, err := filestore.LabelsFromFiles(ctx, db)
		if err != nil {
			return err
		}
		for _, l := range stored {
			kept = append(kept, labels.Label{
				ChainID: l.ChainID, Address: common.HexToAddress(l.Address),
				Name: l.Name, Role: l.Role, WalletKind: l.WalletKind,
			})
		}
	}
	all, err := labels.Load(a.config.Labels, kept...)
	if err != nil {
		return err
	}
	rows := make([]filestore.FileLabel, len(all))
	for i, label := range all {
		address := hexutil.Encode(label.Address[:])
		rows[i].Label = partystore.Label{ChainID: label.ChainID, Address: address, Name: label.Name}
		rows[i].Role, rows[i].WalletKind, rows[i].BuiltIn = label.Role, label.WalletKind, label.IsBuiltIn()
	}
	return filestore.ReplaceLabels(ctx, db, rows, onlyFirst)
}

func storePrices(ctx context.Context, db *database, files []string) error {
	all, err := prices.Load(files)
	if err != nil {
		return err
	}
	rows := make([]filestore.FilePrice, len(all))
	for i, price := range all {
		rows[i] = filestore.FilePrice{Coin: price.Of, From: price.From, Until: price.Until, USD: price.USD}
	}
	return filestore.ReplacePrices(ctx, db, rows)
}

// followFiles stores the files again whenever one has changed. A mistake in one
// is reported, and what was loaded before stays. It also checks the stored prices as feeds are read.
func (a *App) followFiles(ctx context.Context, db *database) {
	var last string
	files := slices.Concat(a.config.Labels, prices.Paths(a.config.Prices))
	check, checks := filestore.PriceCheck{DB: db}, rate.Sometimes{Interval: 3 * time.Second}
	for pause.Sleep(ctx, 500*time.Millisecond) {
		checks.Do(func() {
			if err := check.Run(ctx); err != nil && ctx.Err() == nil && !store.Unreachable(err) {
				a.log.Error("checking the price files: " + err.Error())
			}
		})
		now := textfile.Stamp(files...)
		if now == last {
			continue
		}
		err := a.storeFiles(ctx, db)
		if err != nil && ctx.Err() == nil {
			a.log.Error("a changed file was not loaded: " + err.Error())
		}
		if !store.Unreachable(err) {
			last = now
		}
	}
}
