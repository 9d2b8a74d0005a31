package graph

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/partystore"
)

const maxResults = 20

var (
	results       = &table[model.SearchResult]{fields: model.SearchResultFields}
	resultColumns = results.columns([]string{"kind", "id", "chainId"})
	hexText       = regexp.MustCompile(`^(0x)?([0-9a-f]{40}|[0-9a-f]{64})$`)
)

func (r *resolver) Search(ctx context.Context, text string) ([]*model.SearchResult, error) {
	words := strings.ToLower(strings.TrimSpace(text))
	if words == "" || len(words) > 200 {
		return nil, failure.BadArgument("text", "must have from 1 to 200 characters")
	}
	id := "0x" + strings.TrimPrefix(words, "0x")
	var named []string // by the text itself, and not by a label
	var like partystore.Names
	var err error
	switch {
	case !hexText.MatchString(words):
		named = r.searchName(ctx, text)
		like, err = partystore.NamesLike(ctx, r.db, words)
	case len(id) == len(common.Hash{}.Hex()):
		return r.searchHash(ctx, id)
	default:
		named = []string{id}
	}
	addresses := slices.Clone(named)
	for _, name := range like {
		if !slices.Contains(addresses, name.Address) {
			addresses = append(addresses, name.Address)
		}
	}
	if err != nil || len(addresses) == 0 {
		return []*model.SearchResult{}, err
	}
	found, err := r.searchAddresses(ctx, addresses, named)
	if err != nil {
		return nil, err
	}
	found = found[:min(len(found), maxResults)]
	names, err := partystore.NamesOf(ctx, r.db, mapped(found, func(s *model.SearchResult) string { return s.ID })...)
	for _, result := range found {
		result.Label = cmp.Or(names.Of(*orEmpty(result.ChainID), result.ID), result.Label)
	}
	return found, err
}

// searchHash gives a refused operation once, and only if it was never mined.
func (r *resolver) searchHash(ctx context.Context, hash string) ([]*model.SearchResult, error) {
	found, err := store.Read(ctx, r.db, partystore.SearchHash(hash), resultColumns)
	if others := slices.DeleteFunc(slices.Clone(found), isRefusal); len(others) > 0 {
		return others, err
	}
	return found[:min(len(found), 1)], err
}

func isRefusal(result *model.SearchResult) bool {
	return result.Kind == model.SearchKindRefusedOperation
}

// searchAddresses says what each address is, in their order, and lists the wallets of some as owners.
func (r *resolver) searchAddresses(ctx context.Context, addresses, owners []string) ([]*model.SearchResult, error) {
	basis, err := accountOf(ctx).basis()
	if err != nil {
		return nil, err
	}
	all, err := store.Read(ctx, r.db, partystore.SearchAddresses(addresses), resultColumns)
	if err != nil {
		return nil, err
	}
	roles, versions := grouped(all, func(s *model.SearchResult) string { return s.ID }), entryPointsOf(basis)
	var found []*model.SearchResult
	for _, address := range addresses {
		if version := versions[common.HexToAddress(address)]; version != "" {
			label := "EntryPoint v" + version
			found = append(found, &model.SearchResult{Kind: model.SearchKindEntryPoint, ID: address, Label: &label})
			continue
		}
		own := roles[address]
		if slices.Contains(owners, address) {
			wallets, err := partystore.OwnedBy(ctx, r.db, address, maxResults)
			if err != nil {
				return nil, err
			}
			for _, wallet := range wallets {
				own = append(own, &model.SearchResult{Kind: model.SearchKindOwnedWallet, ID: wallet})
			}
		}
		if len(own) == 0 {
			own = append(own, &model.SearchResult{Kind: model.SearchKindAddress, ID: address})
		}
		found = append(found, own...)
	}
	return found, nil
}

// entryPointsOf returns the releases of the canonical EntryPoints, and of all that were looked for.
func entryPointsOf(basis *claimstore.Basis) map[common.Address]string {
	versions := map[common.Address]string{}
	for _, progress := range basis.Chains(nil) {
		for _, span := range progress.Spans {
			for _, entryPoint := range span.Scope.EntryPoints {
				versions[entryPoint.Address] = entryPoint.Version
			}
		}
	}
	for _, entryPoint := range contracts.CanonicalEntryPoints() {
		versions[entryPoint.Address] = string(entryPoint.Version)
	}
	return versions
}
