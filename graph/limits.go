package graph

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/opscope/opscope/graph/internal/exec"
	"github.com/opscope/opscope/graph/internal/model"
)

const (
	maxBodyBytes = 128 << 10
	maxTokens    = 5_000
	maxPageSize  = 1_000
	maxChainIDs  = 1_000
	maxBuckets   = 10_000
	maxTopUpDays = 3_650
	maxQueryTime = 30 * time.Second

	// A field costs 1, once for each item of its page, and a trip to the database queryCost.
	maxComplexity = 50_000
	queryCost     = 1_000
	ledgerCost    = 3 * queryCost
	usualList     = 100 // the length assumed of a list that has no pages
)

func costs() exec.ComplexityRoot {
	// A page size out of range is left for the resolver to refuse by name.
	page := func(fields, first int) int { return queryCost + fields*max(1, min(first, maxPageSize)) }
	var root exec.ComplexityRoot
	root.Query.Chains = func(fields int) int { return queryCost + fields }
	root.Query.UserOperation = func(fields int, _ string) int { return queryCost + fields }
	root.Query.Wallet = func(fields int, _ string) int { return queryCost + fields }
	root.Query.Paymaster = func(fields int, _ uint64, _ string) int { return ledgerCost + fields }
	root.Query.UserOperations = func(fields int, _ *model.OperationFilter, first int, _ *string) int {
		return page(fields, first)
	}
	root.Query.Deployments = func(fields int, _ *model.DeploymentFilter, first int, _ *string) int {
		return page(fields, first)
	}
	root.Query.Paymasters = func(fields int, _ []uint64) int { return ledgerCost + page(fields, usualList) }
	root.Query.SponsorshipSpend = func(fields int, _ *model.OperationFilter, _ *model.Interval, _ []model.Group, _ *model.Metric, _ bool, first *int, _ bool) int {
		return page(fields, *cmp.Or(first, new(maxPageSize)))
	}
	root.Query.OperationStats = root.Query.SponsorshipSpend
	root.Query.DepositLedger = func(fields int, _ uint64, _ string, _ *model.LedgerFilter, first int, _ *string) int {
		return ledgerCost + page(fields, first)
	}
	root.Query.DepositBalances = func(fields int, _ uint64, _ string, _ *uint64, _ *time.Time) int { return ledgerCost + fields }
	root.Query.BalanceHistory = func(fields int, _ uint64, _ string, _ model.Interval, _, _ *time.Time) int {
		return ledgerCost + page(fields, maxPageSize)
	}
	return root
}

// limitRequests bounds a request's size and time.
func limitRequests(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBodyBytes))
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge || len(r.URL.RawQuery) > maxBodyBytes {
			refuse(w, http.StatusRequestEntityTooLarge, coded(codeLimitExceeded, "the request is larger than %d KiB: split it", maxBodyBytes>>10))
			return
		}
		if err != nil {
			refuse(w, http.StatusBadRequest, coded(codeBadRequest, "the request's body broke off: send it again"))
			return
		}
		if !(transport.GET{}).Supports(r) && !(transport.POST{}).Supports(r) {
			refuse(w, http.StatusBadRequest, coded(codeBadRequest, `POST {"query": "…"} with Content-Type: application/json, or GET with ?query=…`))
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), maxQueryTime)
		defer cancel()
		r = r.WithContext(ctx)
		r.Body = io.NopCloser(bytes.NewReader(body))
		next.ServeHTTP(w, r)
	})
}

func refuse(w http.ResponseWriter, status int, err *gqlerror.Error) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(graphql.Response{Errors: gqlerror.List{err}})
}
