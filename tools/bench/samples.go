package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/tools/bench/internal/questions"
)

// samples are drawn by operation, so the busiest paymasters and apps come most often.
func (f *folder) samples(ctx context.Context) (samples []questions.Sample, err error) {
	const query = `
		SELECT chain_id, block_number, mapApply((k, v) -> (k, assumeNotNull(v)), map(
			'operation', toString(user_op_hash), 'transaction', toString(transaction_hash), 'wallet', toString(sender),
			'paymaster', toString(paymaster), 'app', toString(app), 'bundler', toString(bundler),
			'factory', toString(factory)))
		FROM user_operations WHERE factory IS NOT NULL AND paymaster IS NOT NULL AND app IS NOT NULL
		ORDER BY cityHash64(user_op_hash) LIMIT 50`
	err = store.Each(ctx, f.db, query, nil, func(row store.Row) error {
		var chain, block uint64
		var s map[string]string
		if err := row.Scan(&chain, &block, &s); err != nil {
			return err
		}
		samples = append(samples, f.complete(s, chain, block))
		return nil
	})
	if err == nil && len(samples) == 0 {
		err = errors.New("there are too few operations to ask about: lower -scale")
	}
	return samples, err
}

// complete adds what follows from an operation's place and the dataset.
func (d dataset) complete(s questions.Sample, chainID, block uint64) questions.Sample {
	chain := d.chains[slices.Index(datasetChains, chainID)]
	end := time.Unix(int64(d.end), 0).UTC()
	s["chain"], s["block"] = fmt.Sprint(chainID), fmt.Sprint(block)
	s["entry_point"] = fmt.Sprintf("%#x", synth.EntryPoint.Address[:])
	s["token"] = fmt.Sprintf("%#x", chain.Address("token", 0).Bytes())
	s["rare_app"] = fmt.Sprintf("%#x", chain.Address("app", 499).Bytes())
	s["day"] = end.AddDate(0, 0, -29).Format(time.DateOnly)
	s["month"] = s["day"] + "T00:00:00Z"
	s["last_month"] = end.AddDate(0, 0, -end.Day()).Format("2006-01")
	return s
}
