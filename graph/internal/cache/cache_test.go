package cache

import (
	"context"
	"testing"

	"github.com/99designs/gqlgen/graphql"

	"github.com/opscope/opscope/internal/store"
)

func TestAClientThatHasLeftLeavesNoAnswerBehind(t *testing.T) {
	c := New(new(store.Writes))
	left, leave := context.WithCancel(t.Context())
	leave()
	if got := c.answer(left, "query", func(context.Context) *graphql.Response { return nil }); got != nil {
		t.Errorf("it got %v", got)
	}
	want := new(graphql.Response)
	if got := c.answer(t.Context(), "query", func(context.Context) *graphql.Response { return want }); got != want {
		t.Errorf("the next client got %v", got)
	}
}
