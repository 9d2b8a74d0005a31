package graph

import (
	"context"
	"errors"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/names"
)

var nameSystems = map[names.System]model.NameSystem{
	names.ENS:       model.NameSystemEns,
	names.Basenames: model.NameSystemBasenames,
	names.D3:        model.NameSystemD3,
}

func (x walletResolver) Names(ctx context.Context, w *model.Wallet, wait bool) ([]*model.WalletName, error) {
	return mapped(x.r.names.Primaries(ctx, common.HexToAddress(w.Address), wait), walletName), nil
}

func walletName(primary names.Primary) *model.WalletName {
	name := &model.WalletName{System: nameSystems[primary.System]}
	switch {
	case primary.Err == nil:
		name.Status = model.NameStatusFound
		name.Name = &primary.Name
	case errors.Is(primary.Err, names.ErrNotFound):
		name.Status = model.NameStatusNone
	case errors.Is(primary.Err, names.ErrUnverifiable):
		name.Status = model.NameStatusUnverifiable
	case errors.Is(primary.Err, names.ErrPending):
		name.Status = model.NameStatusPending
	default:
		name.Status = model.NameStatusUnavailable
	}
	return name
}

// walletAddress returns the address that the arguments of Query.wallet stand for.
func (r *resolver) walletAddress(ctx context.Context, address, text *string) (string, error) {
	if (address == nil) == (text == nil) {
		return "", failure.BadArgument("address", "or name must be given, and not both")
	}
	if address != nil {
		return *address, nil
	}
	name, ok := names.Normalize(strings.TrimSpace(*text))
	if !ok {
		return "", failure.BadArgument("name", "must be a name such as alice.eth, of ASCII letters, digits and hyphens")
	}
	resolved, err := r.addressOf(ctx, name)
	if err != nil {
		return "", nameError(name, err)
	}
	return resolved, nil
}

// searchName returns the address of a text that is a wallet's name. If it cannot tell, it adds an
// error to the answer, and the search goes on among the labels.
func (r *resolver) searchName(ctx context.Context, text string) []string {
	name, ok := names.Normalize(strings.TrimSpace(text))
	if !ok {
		return nil
	}
	address, err := r.addressOf(ctx, name)
	if err == nil {
		return []string{address}
	}
	if isUnanswered(err) {
		graphql.AddError(ctx, nameError(name, err))
	}
	return nil
}

func (r *resolver) addressOf(ctx context.Context, name string) (string, error) {
	address, err := r.names.Address(ctx, name)
	return hexutil.Encode(address[:]), err
}

func isUnanswered(err error) bool {
	return errors.Is(err, names.ErrUnavailable) || errors.Is(err, names.ErrPending)
}

func nameError(name string, err error) error {
	switch {
	case isUnanswered(err):
		return failure.NameUnavailable.Errorf(
			"%s could not be looked up (%s): try again, or use the address", name, err,
		)
	case errors.Is(err, names.ErrOff):
		return failure.NameNotFound.Errorf(
			"%s was not looked up (%s): start opscope with --ens-rpc, --basenames-rpc or --d3-dns", name, err,
		)
	default:
		return failure.NameNotFound.Errorf("%s leads to no address (%s): check the name, or use the address", name, err)
	}
}
