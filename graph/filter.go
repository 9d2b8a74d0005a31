package graph

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
)

// filtered adds the conditions that are given.
func (s *statement) filtered(f *model.OperationFilter) *statement {
	if f == nil {
		return s
	}
	s.onChains("where.chainIds", f.ChainIds).during(f.Since, f.Until)
	s.withParties(f).sentBy(f.Sender).withHash("transaction_hash", f.TransactionHash).equal("beneficiary", f.Beneficiary).equal("token", f.Token)
	s.equal("entry_point", f.EntryPoint).equal("entry_point_version", f.EntryPointVersion)
	if v := f.EntryPointVersion; v != nil && (len(*v) != 3 || *v < "0.6" || *v > "0.9") {
		s.err = badArgument("where.entryPointVersion", "must be 0.6, 0.7, 0.8 or 0.9")
	}
	if f.FromBlock != nil {
		s.where("block_number >= ?", number(*f.FromBlock))
	}
	if f.ToBlock != nil {
		s.where("block_number <= ?", number(*f.ToBlock))
	}
	if f.PaymentType != nil {
		s.where("payment_type = ?", text(spelling(*f.PaymentType)))
	}
	if f.Success != nil {
		s.where("success = ?", boolean(*f.Success))
	}
	if f.Final != nil {
		s.where("final = ?", boolean(*f.Final))
	}
	if f.WalletKind != nil || f.WalletFactory != nil || f.CallTarget != nil || f.CallMethod != nil {
		s.probed = false // each probe would run the subquery again
	}
	if f.WalletKind != nil {
		s.where("(chain_id, sender) IN (SELECT chain_id, wallet FROM wallet_kinds AS k WHERE k.wallet_kind = ?)", text(*f.WalletKind))
	}
	if f.WalletFactory != nil {
		s.where("(chain_id, sender) IN (SELECT chain_id, sender FROM sender_rows FINAL WHERE factory = ?)", text(*f.WalletFactory))
	}
	if f.CallTarget != nil || f.CallMethod != nil {
		s.whereIn("(chain_id, block_number, position)", "chain_id, block_number, position", func(calls *statement) {
			calls.view = "calls"
			calls.onChains("where.chainIds", f.ChainIds).during(f.Since, f.Until).calling(f)
		})
	}
	return s
}

// withParties adds the conditions that the rollup can answer too.
func (s *statement) withParties(f *model.OperationFilter) *statement {
	if f.Deploys != nil {
		s.where("(factory IS NOT NULL) = ?", boolean(*f.Deploys))
	}
	return s.equal("paymaster", f.Paymaster).equal("factory", f.Factory).equal("bundler", f.Bundler).equal("app", f.App)
}

// sentBy and withHash look up the times first. A bloom index is read whole, and so grows slower with history.
func (s *statement) sentBy(sender *string) *statement {
	if sender != nil {
		s.sender = sender
		s.where("block_time IN (SELECT block_time FROM sender_rows WHERE sender = ?)", text(*sender))
	}
	return s.equal("sender", sender)
}

func (s *statement) withHash(column string, hash *string) *statement {
	if hash != nil {
		suffix, _ := strconv.ParseUint((*hash)[50:], 16, 64)
		s.probed = false
		s.where("block_time IN (SELECT block_time FROM hash_rows WHERE suffix = ?)", number(suffix))
	}
	return s.equal(column, hash)
}

// calling picks among the rows of the view calls.
func (s *statement) calling(f *model.OperationFilter) *statement {
	if f.CallMethod != nil {
		s.where("method = ? OR selector = ?", text(*f.CallMethod), text(strings.ToLower(*f.CallMethod)))
	}
	return s.equal("target", f.CallTarget)
}

func (s *statement) equal(column string, value *string) *statement {
	if value != nil {
		s.where(column+" = ?", text(*value))
	}
	return s
}

func (s *statement) onChains(argument string, ids []uint64) *statement {
	if len(ids) > maxListed {
		s.err = badArgument(argument, "may list at most %d chains", maxListed)
	} else if ids != nil {
		s.where("chain_id IN ?", numbers(ids))
	}
	return s
}

func (s *statement) during(since, until *time.Time) *statement {
	if since != nil {
		s.since = *since
		s.where("block_time >= toDateTime(?)", seconds(*since))
	}
	if until != nil {
		s.until = until.Add(time.Second - 1).Truncate(time.Second)
		s.where("block_time < toDateTime(?)", seconds(*until))
	}
	return s
}

// at keeps the rows of some Unix seconds, which lead the tables' keys.
func (s *statement) at(times []uint64) *statement {
	return s.where("block_time IN CAST(? AS Array(DateTime('UTC')))", numbers(times))
}

// spelling turns an enum's value into the views' word, and enumOf does the reverse in SQL.
func spelling[T ~string](value T) string {
	return strings.ReplaceAll(strings.ToLower(string(value)), "_", "-")
}

func enumOf(column string) string { return "upper(replaceAll(toString(" + column + "), '-', '_'))" }

// seconds rounds up to a block's whole seconds, within the range of DateTime.
func seconds(moment time.Time) parameter {
	unix := moment.Add(time.Second - 1).Unix()
	return number(uint64(max(0, min(unix, math.MaxUint32))))
}

func orEmpty[T any](filter *T) *T {
	if filter == nil {
		return new(T)
	}
	return filter
}
