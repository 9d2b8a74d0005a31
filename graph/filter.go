package graph

import (
	"encoding/hex"
	"math"
	"strings"
	"time"

	"github.com/opscope/opscope/graph/internal/model"
)

// filtered selects a view's rows by the conditions that are given.
func filtered(view string, f *model.OperationFilter) (*statement, error) {
	s := from(view)
	if f == nil {
		return s, nil
	}
	if len(f.ChainIds) > maxChainIDs {
		return nil, badArgument("where.chainIds", "may list at most %d chains", maxChainIDs)
	}
	if f.ChainIds != nil {
		s.where("has(?, chain_id)", numbers(f.ChainIds))
	}
	equal := func(column string, value *string) {
		if value != nil {
			s.where(column+" = ?", text(*value))
		}
	}
	equal("sender", f.Sender)
	equal("paymaster", f.Paymaster)
	equal("factory", f.Factory)
	equal("entry_point", f.EntryPoint)
	equal("bundler", f.Bundler)
	equal("transaction_hash", f.TransactionHash)
	equal("app", f.App)
	if f.PaymentType != nil {
		s.where("payment_type = ?", text(spelling(*f.PaymentType)))
	}
	if f.WalletKind != nil {
		s.where("wallet_kind = unhex(?)", text(hex.EncodeToString([]byte(*f.WalletKind)))) // the server would read escapes in plain text
	}
	if f.WalletFactory != nil {
		s.where("(chain_id, sender) IN (SELECT chain_id, sender FROM deployments WHERE factory = ?)", text(*f.WalletFactory))
	}
	if f.Success != nil {
		s.where("success = ?", boolean(*f.Success))
	}
	if f.Since != nil {
		s.where("block_time >= toDateTime(?)", seconds(*f.Since))
	}
	if f.Until != nil {
		s.where("block_time < toDateTime(?)", seconds(*f.Until))
	}
	return s, nil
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
