// Package gate answers "may I sponsor this?" before an operation is signed. It holds no key and signs nothing.
//
// # The books
//
// The active gate has a book for each chain in memory (book.go), with one tally of what each cap has counted. A book is
// opened with the sums of the older operations, and then takes the newer ones from the feed of changes (follow.go).
// Both get their projects and prices by the rules of the views. Nothing is ever taken out of it again: after a
// retraction or a change of the settings, and every few minutes, a new book replaces it.
//
// An allowed operation adds the most that it can cost to the same tally (reserve.go), for each day and month in which
// it can be mined. That is released when the feed brings the operation, or a block after its validity. So every
// operation that the gate has allowed is counted as mined or as reserved, however far behind the index is.
//
// # A verdict
//
// One goroutine takes all requests that wait (gate.go), judges them in turn (judge.go), and writes the allowed ones in
// one insert. It answers those only if its lease still holds after that. Whoever gets the lease next reads them.
// Refusals are written apart, and nothing waits for them (record.go).
package gate
