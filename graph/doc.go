// Package graph answers GraphQL from ClickHouse. It only reads, and needs no node.
//
// # How a query is answered
//
// A request first meets the limits on its size, depth and cost (internal/limits). What it really reads and answers is
// counted too, since a chain decides how long a list is. Equal queries share one answer (internal/cache).
// Each resolver takes three steps:
//
//  1. It checks its arguments, and turns them into a query of the store (filter.go). The SQL is the store's.
//  2. It reads just the fields that were asked for (internal/selection, table.go), a page at a time (page.go).
//     Which field of a model a column goes into is in tables that are generated with the models.
//  3. It fills each linked field, such as an operation's calls, for all its rows at once (links.go).
//
// So the number of SQL queries depends on the shape of a query, and not on the number of its rows.
//
// # Totals
//
// Totals come from the rollups where those can answer, and else from the operations. A series gets
// its empty periods here (series.go), but none outside the indexed time, where a zero would not be true.
// Each figure over many rows says what it lacks (account.go).
//
// # Subscriptions and access
//
// A subscription follows the claims that sinks have stored (internal/feed), and reads their rows as any
// query does. Keys, origins and rates are checked in internal/guard. Clients are told only of their own
// mistakes: the cause of any other failure goes to the log (internal/failure).
package graph

//go:generate go tool gqlgen generate
//go:generate go run ../tools/fieldgen internal/model/models_gen.go internal/model/fields_gen.go
