package app

import (
	"context"
	"errors"
	"log/slog"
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
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/internal/textfile"
)

// storeFiles makes the database's labels, prices and projects those of the user's files.
// What is left out of the settings stays as it is stored.
func storeFiles(ctx context.Context, db *database, settings *config.Config) error {
	var failures []error
	if settings.Gives("projects") {
		failures = append(failures, filestore.ReplaceProjects(ctx, db, settings.Projects))
	}
	if settings.Gives("prices") {
		failures = append(failures, storePrices(ctx, db, settings.Prices))
	}
	return errors.Join(append(failures, storeLabels(ctx, db, settings, false))...)
}

// keepStored has some settings take over the stored paymasters and projects, if they leave them out.
func (a *App) keepStored(ctx context.Context, db *database, settings *config.Config) error {
	projects, err := claimstore.History{DB: db}.Projects(ctx)
	if err != nil {
		return err
	}
	policies, err := alertstore.ReadPolicies(ctx, db)
	if err != nil {
		return err
	}
	kept, err := settings.KeepPolicies(policies)
	if kept > 0 {
		const words = "the stored paymasters and their caps are kept; `paymasters: []` in the config file removes them"
		a.toldOfKept.Do(func() { a.log.Info(words) })
	}
	return errors.Join(err, settings.KeepProjects(projects))
}

// storePolicies is for a single pass, which has no watcher. Bills are of what the watched paymasters have paid.
func (a *App) storePolicies(ctx context.Context, db *database) error {
	if !a.config.Gives("paymasters") && !a.config.Gives("watch") {
		return nil
	}
	settings := a.config.Clone()
	chainIDs, err := claimstore.NewProgress(db).ChainIDs(ctx)
	if err = errors.Join(err, a.keepStored(ctx, db, settings)); err != nil {
		return err
	}
	return alertstore.StorePolicies(ctx, db, chainIDs, settings.Policies)
}

// storeLabels always writes this release's built-in labels.
func storeLabels(ctx context.Context, db *database, settings *config.Config, onlyFirst bool) error {
	stored, err := filestore.LabelsFromFiles(ctx, db)
	if err != nil {
		return err
	}
	var kept []labels.Label
	if !settings.Gives("labels") {
		for _, l := range stored {
			kept = append(kept, labels.Label{
				ChainID: l.ChainID, Address: common.HexToAddress(l.Address),
				Name: l.Name, Role: l.Role, WalletKind: l.WalletKind, Company: l.Company,
			})
		}
	}
	set, err := labels.Load(settings.Labels, kept...)
	if err != nil {
		return err
	}
	var rows, fromFiles []filestore.FileLabel
	for _, l := range set.Labels {
		row := filestore.FileLabel{
			Label: partystore.Label{ChainID: l.ChainID, Address: hexutil.Encode(l.Address[:]), Name: l.Name},
			Role:  l.Role, WalletKind: l.WalletKind, Company: l.Company, BuiltIn: l.IsBuiltIn(),
		}
		rows = append(rows, row)
		if !row.BuiltIn {
			fromFiles = append(fromFiles, row)
		}
	}
	// The files are read several times at each start, and only a change is news.
	if !slices.Equal(fromFiles, stored) {
		for _, credit := range set.Credits {
			slog.Info(credit)
		}
		for _, warning := range set.Warnings {
			slog.Warn(warning)
		}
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
	var stored *edition
	check, checks := filestore.PriceCheck{DB: db}, rate.Sometimes{Interval: 3 * time.Second}
	for pause.Sleep(ctx, configPause) {
		checks.Do(func() {
			if err := check.Run(ctx); err != nil && ctx.Err() == nil && !store.Unreachable(err) {
				a.log.Error("checking the price files: " + err.Error())
			}
		})
		latest := a.edition.Load()
		files := slices.Concat(labels.Files(latest.settings.Labels), prices.Paths(latest.settings.Prices))
		now := textfile.Stamp(files...)
		if now == last && latest == stored {
			continue
		}
		err := storeFiles(ctx, db, latest.settings)
		if store.Unreachable(err) {
			pause.Sleep(ctx, time.Second) // the watcher tells of that
			continue
		}
		if last, stored = now, latest; err != nil && ctx.Err() == nil {
			a.log.Error("a changed file was not loaded: " + err.Error())
		}
	}
}
