package alertstore

import (
	"context"
	"encoding/json"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// The names of the rules that are no caps. Every watched paymaster has the first.
const (
	WithdrawalsRule = "withdrawals"
	ContractsRule   = "contracts"
	OnlyGateRule    = "gate"
)

// RuleKey names a rule on operations or events. Chain 0 stands for all chains.
type RuleKey struct {
	ChainID   uint64 `json:"chain_id"`
	Paymaster string `json:"paymaster,omitempty"`
	Project   string `json:"project,omitempty"`
	Name      string `json:"name"`           // for a cap, what it is per
	Unit      string `json:"unit,omitempty"` // only a cap has one
}

// Rule returns the key of the cap.
func (u *CapUse) Rule() RuleKey { return RuleKey{u.ChainID, u.Paymaster, u.Project, u.Cap, u.Unit} }

// Rule is one that the watcher has had since a Unix time of its chain.
type Rule struct {
	RuleKey
	Limit string `json:"limit,omitempty"` // changes with what it allows
	Since int64  `json:"since"`
	Head  int64  `json:"head,omitempty"` // the time of the chain's newest block at that moment
}

// Rules returns those of the stored policies and projects, in a fixed order and without their times.
func Rules(ctx context.Context, db clickhouse.Conn) ([]Rule, error) {
	const query = `
		SELECT * FROM (
			SELECT toUInt64(cap_chain), cap_payer, cap_project, cap, unit, toString(allowed) FROM internal_caps
			UNION ALL
			SELECT chain_id, paymaster, '', ?, '', '' FROM policies
			UNION ALL
			SELECT chain_id, paymaster, '', ?, '', hex(cityHash64(arraySort(allowed_contracts)))
			FROM policies WHERE notEmpty(allowed_contracts)
			UNION ALL
			SELECT chain_id, paymaster, '', ?, '', '' FROM policies WHERE gate_is_only_signer)
		ORDER BY ALL`
	return store.Collect(ctx, db, query, []any{WithdrawalsRule, ContractsRule, OnlyGateRule}, func(r *Rule) []any {
		return []any{&r.ChainID, &r.Paymaster, &r.Project, &r.Name, &r.Unit, &r.Limit}
	})
}

// Place is how far the watcher has come.
type Place struct {
	Rules []Rule `json:"rules"`
	// Judged has the digest that each past day had when it was last judged.
	Judged map[store.Day]uint64 `json:"judged"`
}

// ReadPlace returns the stored one, or an empty one.
func ReadPlace(ctx context.Context, db clickhouse.Conn) (Place, error) {
	place := Place{Judged: map[store.Day]uint64{}}
	var text string
	const query = "SELECT argMax(place, written_at) FROM place_rows"
	if err := store.ScanOne(ctx, db, query, nil, &text); err != nil || text == "" {
		return place, err
	}
	err := json.Unmarshal([]byte(text), &place)
	return place, err
}

// WritePlace replaces the stored one.
func WritePlace(ctx context.Context, db clickhouse.Conn, place Place) error {
	text, _ := json.Marshal(place) // plain data always encodes
	stamp, err := store.NextStamp(ctx, db, "place_rows", "written_at")
	if err != nil {
		return err
	}
	return store.Insert(ctx, db, "place_rows", "written_at, place", func(add func(...any)) { add(stamp, string(text)) })
}

// A claim is stored after its rows, so a day that is judged after its digest was read has all that the digest stands
// for. Without FINAL a merge may change a digest too, which costs only one more look at that day.
const dayDigests = `
	WITH ? AS first_day, ? AS last_day, toDateTime(first_day * 86400, 'UTC') AS since, ? AS with_prices
	SELECT toUInt32(day), sum(DISTINCT digest)
	FROM (
		SELECT chain_id, from_time AS start, to_time AS end,
			cityHash64(chain_id, from_block, to_block, version) AS digest
		FROM claim_rows WHERE state = 'stored' AND to_time >= since
		UNION ALL
		SELECT chain, valid_from, valid_until, cityHash64(chain, valid_from, version)
		FROM feed_price_rows JOIN internal_feed_chains USING (chain_id, feed) WHERE with_prices AND valid_until >= since
		UNION ALL
		SELECT chain_id, valid_from, valid_until, cityHash64(chain_id, valid_from, valid_until, toString(usd))
		FROM internal_file_prices WHERE with_prices AND valid_until >= since)
	ARRAY JOIN range(
		greatest(first_day, intDiv(toUInt64(start), 86400)), least(last_day, intDiv(toUInt64(end), 86400)) + 1) AS day
	WHERE chain_id IN (SELECT chain_id FROM policies)
	GROUP BY day`

// DayDigests returns a number for each of some days that changes whenever blocks of that day are stored
// on a watched chain, or prices if those are asked for. It reads no operation, and depends on no clock.
func DayDigests(
	ctx context.Context, db clickhouse.Conn, first, last store.Day, withPrices bool,
) (map[store.Day]uint64, error) {
	digests := map[store.Day]uint64{}
	err := store.Each(ctx, db, dayDigests, []any{uint32(first), uint32(last), withPrices}, func(row store.Row) error {
		var day uint32
		var digest uint64
		err := row.Scan(&day, &digest)
		digests[store.Day(day)] = digest
		return err
	})
	return digests, err
}
