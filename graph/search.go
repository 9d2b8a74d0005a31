package graph

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

const maxResults = 20

var (
	results = &table[model.SearchResult]{fields: model.SearchResultFields}
	hexText = regexp.MustCompile(`^(0x)?([0-9a-f]{40}|[0-9a-f]{64})$`)
)

func (r *resolver) Search(ctx context.Context, text string) ([]*model.SearchResult, error) {
	words := strings.ToLower(strings.TrimSpace(text))
	if words == "" || len(words) > 200 {
		return nil, failure.BadArgument("text", "must have from 1 to 200 characters")
	}
	columns := results.columns([]string{"kind", "id", "chainId"})
	id := "0x" + strings.TrimPrefix(words, "0x")
	var addresses []string
	var names partystore.Names
	var err error
	switch {
	case !hexText.MatchString(words):
		addresses = r.searchName(ctx, text)
		names, err = r.labelsLike(ctx, words, addresses)
	case len(id) == len(common.Hash{}.Hex()):
		return store.Read(ctx, r.db, partystore.SearchHash(id), columns)
	default:
		addresses = []string{id}
		names, err = partystore.NamesOf(ctx, r.db, id)
	}
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if !slices.Contains(addresses, name.Address) {
			addresses = append(addresses, name.Address)
		}
	}
	if len(addresses) == 0 {
		return []*model.SearchResult{}, nil
	}
	found, err := store.Read(ctx, r.db, partystore.SearchAddresses(addresses), columns)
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
		result.Label = names.Of(*orEmpty(result.ChainID), result.ID)
	}
	return found, err
}

// labelsLike returns the labels that hold some words, and those of the addresses that are already found.
func (r *resolver) labelsLike(ctx context.Context, words string, found []string) (partystore.Names, error) {
	like, err := partystore.NamesLike(ctx, r.db, words)
	if err != nil || len(found) == 0 {
		return like, err
	}
	own, err := partystore.NamesOf(ctx, r.db, found...)
	return append(own, like...), err
}
