package app

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/labels"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/store"
)

// storeLabels makes the database's labels those of the files, if they differ.
// With onlyFirst it leaves alone what another role has stored.
func storeLabels(ctx context.Context, db *database, files []string, onlyFirst bool) error {
	all, err := labels.Load(files)
	if err != nil {
		return err
	}
	var stored string
	var generations []int64
	if err := db.QueryRow(ctx, "SELECT argMax(toString(digest), generation), arraySort(groupUniqArray(generation)) FROM label_rows").Scan(&stored, &generations); err != nil {
		return err
	}
	digest := fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, all)))
	if stored == digest || onlyFirst && stored != "" {
		return nil
	}
	generation := time.Now().UnixMilli()
	if onlyFirst {
		generation = 0
	}
	err = store.Insert(ctx, db, "label_rows", "generation, digest, chain_id, address, name, role, wallet_kind", func(add func(...any)) {
		for _, label := range all {
			add(generation, digest, label.ChainID, hexutil.Encode(label.Address[:]), label.Name, label.Role, label.WalletKind)
		}
	})
	// The last generation stays, for the queries that are under way.
	for _, old := range generations[:max(0, len(generations)-1)] {
		if err == nil {
			err = db.Exec(ctx, "ALTER TABLE label_rows DROP PARTITION ?", old)
		}
	}
	return err
}

// onChange calls reload whenever one of the files has changed. A mistake in one
// is reported, and what was loaded before stays.
func (a *App) onChange(ctx context.Context, files []string, reload func() error) {
	var last string
	for len(files) > 0 && rpc.Sleep(ctx, 500*time.Millisecond) {
		var now string
		for _, file := range files {
			if info, err := os.Stat(file); err == nil {
				now += fmt.Sprint(info.ModTime(), info.Size())
			}
		}
		if now == last {
			continue
		}
		err := reload()
		if err != nil && ctx.Err() == nil {
			a.log.Error("a changed file was not loaded: " + err.Error())
		}
		if !store.Unreachable(err) {
			last = now
		}
	}
}
