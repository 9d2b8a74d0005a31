package limits

import (
	"context"

	"github.com/99designs/gqlgen/graphql/handler/transport"

	"github.com/opscope/opscope/internal/guard"
)

type socketKey struct{}

func AuthorizeSocket(
	ctx context.Context, payload transport.InitPayload,
) (context.Context, *transport.InitPayload, error) {
	if err := guard.ClientOf(ctx).Authorize(guard.Read|guard.ReadProject, payload.Authorization()); err != nil {
		const forbidden = 4403 // after a normal closure, clients would connect again at once
		return transport.AppendCloseReason(transport.WithWebsocketCloseCode(ctx, forbidden), err.Error()), nil, err
	}
	return context.WithValue(ctx, socketKey{}, true), nil, nil
}
