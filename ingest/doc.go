/*
Package ingest follows chains through unreliable providers and produces raw segments. A segment
says that some blocks of a chain hold exactly this, and replaces whatever its range held before.

An [Ingester] groups its nodes by chain. Each chain then reconciles what is stored with what is
wanted, so a first run, a restart, a reorg and a repair are all the same work. Nothing is kept
between runs but what the sink has stored. The parts are the packages under internal, which chain.go joins.

# The tracker

The tracker polls the providers in turn for the head (head/head.go). Each poll checks by hash that the
stored ranges are of the head's branch, and retracts those that are not (head/fork.go). A block is final
when the finalized tag has passed it, and it is also 64 blocks deep or has been known for a minute
(head/finality.go). A provider that serves another chain, or contradicts stored, final blocks, is set
aside, and nothing is deleted. Only on a development chain may final blocks change.

# The plan

The plan knows which blocks are stored, on their way to the database or being fetched, and so which
are missing (plan/plan.go). A block that was read before it was final is missing once more afterwards,
because the first answer may have come from a backend that lagged. The plan hands out no more
history while too many segments are on their way, so a slow sink slows ingest.

# Jobs

A job is a range that one worker fetches from one provider (plan/jobs.go, fetch/work.go). The newest blocks go
first, and one worker stays free for the head. A job searches the logs (providers/search.go), starts a draft
for each block that has events (fetch/fetch.go), and completes the drafts with headers, transactions,
receipts and traces (fetch/blocks.go). Its length follows from how full the earlier jobs were.

# Evidence

No single answer is believed. Logs, headers and receipts must name the same block hashes. An empty
answer about old blocks counts only from a provider that was seen to have logs that old (providers/probe.go).
An answer that may have been cut short is asked for again in parts (providers/cuts.go). A block whose hash
has not changed keeps its stored rows, unless its receipts agree that they are wrong (fetch/stored.go).
A trace that a job's provider does not give is asked of the others (fetch/traces.go).

# Unavailable blocks

A provider that fails as a whole rests while the others go on. A range that fails is halved until
only the blocks at fault are left, and the rest is stored (plan/retries.go). Blocks that every provider
refuses are named as unavailable, and are asked for again after 30 seconds, then ever more rarely,
up to every six hours (providers/unavailable.go). Every wanted block is thus stored or named as not stored.

# Healing

The watcher names stored ranges as suspect when nonces, deposits or receipts speak against them.
Once they are final, the healer searches their logs through up to three providers, and last reads
every receipt (heal.go). It spends about 10,000 calls a day at most. What is still wrong stays named.

# Look-ups

Balances, wallets, tokens and prices are tasks that one loop repeats at the newest block that was
sent (observe/observe.go). A task that fails is logged once, and tried ever more rarely.

# Cost

Providers bill calls, so a block is read whole or transaction by transaction, whichever is cheaper
by the provider's weights (fetch/cost.go). Polls are timed for when a block is due (head/cadence.go). Under a
daily budget the head goes first, and history, balances and look-ups get what is left.

# The portal

If an SQD Portal is configured, final blocks that have never been read are streamed from it
(portal/source.go). It is not believed either: the node must confirm the hashes at each segment's ends.
A portal that fails or disagrees is set aside, and the nodes read the history meanwhile.

docs/correctness.md and docs/cost.md give the limits and the figures.
*/
package ingest
