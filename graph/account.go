package graph

import (
	"context"
	"strings"
	"sync"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// accountFields are those by which a type says what its figures lack.
var accountFields = []string{"complete", "problems"}

// account is what one answer rests on.
type account struct {
	basis func() (*claimstore.Basis, error)

	mu         sync.Mutex
	incomplete map[string][]string // the problems of lists, by their names in the answer
}

type accountKey struct{}

func accountOf(ctx context.Context) *account { return ctx.Value(accountKey{}).(*account) }

// openAccount reads the basis before any row if the query may ask for it, and otherwise when it is first needed.
func (r *resolver) openAccount(ctx context.Context) context.Context {
	a := &account{incomplete: map[string][]string{}}
	a.basis = sync.OnceValues(func() (*claimstore.Basis, error) { return r.progress.Basis(ctx) })
	if graphql.HasOperationContext(ctx) {
		query := graphql.GetOperationContext(ctx).RawQuery
		if strings.Contains(query, "complete") || strings.Contains(query, "problems") {
			_, _ = a.basis() // whoever needs it gets the error
		}
	}
	return context.WithValue(ctx, accountKey{}, a)
}

// withAccount tells of the lists that may lack whole items, which no item can say.
func (r *resolver) withAccount(ctx context.Context, next graphql.ResponseHandler) *graphql.Response {
	ctx = r.openAccount(ctx)
	response := next(ctx)
	if incomplete := accountOf(ctx).incomplete; response != nil && len(incomplete) > 0 {
		response.Extensions = map[string]any{"incomplete": incomplete}
	}
	return response
}

// lacks says what keeps a question about some chains, or with nil all, from a whole answer.
func lacks(ctx context.Context, chainIDs []uint64, q coverage.Question) (complete bool, problems []string, err error) {
	basis, err := accountOf(ctx).basis()
	if err == nil {
		problems, err = basis.Problems(ctx, chainIDs, q)
	}
	return err == nil && len(problems) == 0, problems, err
}

// markList gives the account of the root field that is being resolved. It is called before the rows are read.
func markList(ctx context.Context, chainIDs []uint64, q coverage.Question) error {
	_, problems, err := lacks(ctx, chainIDs, q)
	if a := accountOf(ctx); len(problems) > 0 {
		a.mu.Lock()
		defer a.mu.Unlock()
		a.incomplete[graphql.GetFieldContext(ctx).Field.Alias] = problems
	}
	return err
}

// mark gives each row its account, if that is asked for.
func (t *table[T]) mark(
	ctx context.Context, rows []*T, sel selection.Set, needs func(*T) ([]uint64, coverage.Question),
) error {
	if !sel.Has(accountFields...) {
		return nil
	}
	for _, row := range rows {
		chainIDs, q := needs(row)
		complete, problems, err := lacks(ctx, chainIDs, q)
		if err != nil {
			return err
		}
		*t.fields["complete"].Target(row).(*bool) = complete
		*t.fields["problems"].Target(row).(*[]string) = problems
	}
	return nil
}

// narrowed returns a question about the part of its time that lies in a period.
func narrowed(q coverage.Question, start, end time.Time) coverage.Question {
	if q.Since == nil || q.Since.Before(start) {
		q.Since = &start
	}
	if q.Until == nil || q.Until.After(end) {
		q.Until = &end
	}
	return q
}
