/*
Package sink writes decoded segments to ClickHouse, so that on each block the
latest claim wins, however often and in whatever order segments arrive, and
however many sinks run.

# Claims and versions

A segment's claim says "on this chain, these blocks hold exactly these rows". Its
version is stamped when the blocks are fetched, and every row carries it. Where
two claims overlap, the higher version wins; the order of arrival never matters.
A restart, a redelivery, a reorg, a repair and a re-decoding are therefore all the
same operation: write the segment. A retraction is a claim that empties its
blocks and leaves them to be read again.

# Tombstones

ClickHouse replaces a row only by another with the same key, and the winning
claim may have no such row. So the sink writes a tombstone over each losing row:
a deleted row with the same key and the loser's version plus one. It beats that
row and any redelivery of it, and loses to every later claim's row.

# A write

[Sink.Write] takes a batch of segments through these steps:

 1. It announces their claims as being written, and reads the claims that overlap them.
 2. It applies the retractions, so that an operation which moved is never there twice.
 3. It inserts into each table the rows that win, together with the tombstones of those that lose.
 4. It reads the overlapping claims again, and writes tombstones for any that another sink
    has written meanwhile. The losing rows may be the ones that it has just inserted.
 5. It marks its claims as stored. Only now do they count as progress.

Of two sinks that write the same blocks at once, at least one sees the other's
claim after both have inserted, and deletes the loser's rows. Every step can be
repeated, so after an error Write starts again, until it succeeds or its context ends.

A sink that is killed in mid-write leaves a claim that was never stored. Ingest
sees a hole there and fetches it again, and [Sink.Tidy] deletes the losing rows.

# Wallets

Each change of a wallet's operations, events or look-up is followed, in the same step, by
storing what they add up to. Of two sinks, the one that saw most wins.

# Finality

A block that was read before it was final is read again afterwards. If nothing has changed, that
segment confirms the earlier claims. They are written again as final, and their rows stay as they are.

# Seals

A chain's head leaves millions of small claims a year. [Sink.Tidy] joins old, final
neighbours of one scope into a seal: one row that progress reads in their place. The
seal keeps each one's version as a piece, so a late segment meets the same claims as before.

# Rows without a claim

Balances, wallet look-ups and prices are asked of a node's state and are not found
in a block, so reading a range again keeps them. A later retraction takes back the
balances and look-ups from its first block on. A price is replaced when its round
is next read.

# Use

	s := &sink.Sink{DB: conn, Log: slog.Default()}
	if err := s.Tidy(ctx); err != nil { // at the start, and now and then
		return err
	}
	return s.Write(ctx, segments)
*/
package sink
