package sink

import (
	"slices"

	"github.com/opscope/opscope/internal/segment"
)

var authorizations = table{
	name: "authorization_rows",
	key:  placeKey,
	layout: layout[segment.AuthorizationRow]{
		rows:   func(d *segment.Decoded) []segment.AuthorizationRow { return d.Authorizations },
		shared: claimColumns,
		columns: slices.Concat(
			nested(func(a *segment.AuthorizationRow) *segment.Place { return &a.Place }, placeColumns),
			authorizationColumns,
		),
	},
}

var authorizationColumns = []column[segment.AuthorizationRow]{
	{"authority", func(a *segment.AuthorizationRow) any { return address(a.Authority) }},
	{"delegate", func(a *segment.AuthorizationRow) any { return address(a.Delegate) }},
	{"nonce", func(a *segment.AuthorizationRow) any { return a.Nonce }},
	{"relayer", func(a *segment.AuthorizationRow) any { return address(a.Relayer) }},
	{"effect", func(a *segment.AuthorizationRow) any { return a.Effect }},
}
