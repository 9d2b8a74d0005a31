package graph

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/opscope/opscope/graph/internal/model"
)

const maxResults = 20

var (
	results = newTable[model.SearchResult]("", map[string]string{"label": ""}, nil)
	hexText = regexp.MustCompile(`^(0x)?([0-9a-f]{40}|[0-9a-f]{64})$`)
)

const (
	byHash = `(
		SELECT 'operation' AS kind, user_op_hash AS id, toNullable(chain_id) AS chain_id, block_time FROM operation_rows FINAL
		UNION ALL
		SELECT if(reverted, 'reverted-bundle', 'bundle'), transaction_hash, chain_id, block_time FROM bundle_rows FINAL)`
	byAddress = `(
		SELECT DISTINCT 'wallet' AS kind, address AS id, NULL::Nullable(UInt64) AS chain_id FROM internal_wallet_activity
		UNION ALL
		SELECT DISTINCT dimension, assumeNotNull(address), chain_id FROM daily_totals WHERE dimension IN ('paymaster', 'factory', 'bundler', 'app'))`
)

func (r *resolver) Search(ctx context.Context, words string) ([]*model.SearchResult, error) {
	if words = strings.ToLower(strings.TrimSpace(words)); words == "" || len(words) > 200 {
		return nil, badArgument("text", "must have from 1 to 200 characters")
	}
	find := func(s *statement) ([]*model.SearchResult, error) {
		return read(ctx, r.db, s, results.columns([]string{"kind", "id", "chainId"}), "ORDER BY id, kind DESC, chain_id")
	}
	named, addresses := labels.all(), []string{}
	switch id := "0x" + strings.TrimPrefix(words, "0x"); {
	case !hexText.MatchString(words):
		named.where("position(lowerUTF8(name), ?) > 0", text(words))
	case len(id) == 66:
		return find(from(byHash).withHash("id", &id))
	default:
		named.equal("address", &id)
		addresses = append(addresses, id)
	}
	names, err := read(ctx, r.db, named, labels.columns([]string{"chainId", "address", "name"}), "ORDER BY length(name), name"+named.limit(200))
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if !slices.Contains(addresses, name.Address) {
			addresses = append(addresses, name.Address)
		}
	}
	found, err := find(from(byAddress).among("id", addresses))
	slices.SortStableFunc(found, func(a, b *model.SearchResult) int {
		return slices.Index(addresses, a.ID) - slices.Index(addresses, b.ID)
	})
	for _, address := range addresses {
		if !slices.ContainsFunc(found, func(result *model.SearchResult) bool { return result.ID == address }) {
			found = append(found, &model.SearchResult{Kind: model.SearchKindAddress, ID: address})
		}
	}
	found = found[:min(len(found), maxResults)]
	for _, result := range found {
		for _, name := range names {
			ofChain := name.ChainID != nil && *orEmpty(result.ChainID) == *name.ChainID
			if name.Address == result.ID && (ofChain || result.Label == nil && (name.ChainID == nil || result.ChainID == nil)) {
				result.Label = &name.Name
			}
		}
	}
	return found, err
}
