package portal

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/opscope/opscope/internal/coverage"
)

// A dataset is stored in chunks of blocks. One that was written before a column was added refuses
// every request for that column, with a 400 that names the column but not the chunk's blocks.

// field is named as in a query.
type field struct{ table, name string }

func (f field) String() string { return f.table + "." + f.name }

var (
	authorizationList = field{"transaction", "authorizationList"}
	transactionType   = field{"transaction", "type"}
	traceOutput       = field{"trace", "callResultOutput"}
)

// optional are the fields that can be done without, and what is done then.
var optional = map[field]string{
	authorizationList:                    "a call to the node for each transaction of type 4",
	traceOutput:                          "a call to the node for each reverted bundle",
	{"block", "baseFeePerGas"}:           "an operation's base fee is NULL",
	{"transaction", "nonce"}:             "a sender's own authorization is unproven",
	{"transaction", "gasUsed"}:           "a call to the node for each bundle",
	{"transaction", "status"}:            "none, since the logs tell it",
	transactionType:                      "a bundle's cost is NULL",
	{"transaction", "effectiveGasPrice"}: "a bundle's cost is NULL",
	{"transaction", "l1Fee"}:             "a bundle's cost is NULL, if the chain has that fee",
}

// A column such as input_size is read whenever its field is, and topics are four columns.
var missingColumn = regexp.MustCompile(`column '(\w+?)(?:_size)?' is not found in '(\w+?)s'`)

// missingField returns the field whose column a refusal names, if the query has it.
func missingField(err error, query Query) (f field, named bool) {
	refusal, refused := errors.AsType[*Refusal](err)
	if !refused || refusal.column == nil {
		return field{}, false
	}
	column, table := refusal.column[1], refusal.column[2]
	if strings.HasPrefix(column, "topic") {
		column = "topics"
	}
	for name := range query.Fields[table] {
		if strings.EqualFold(name, strings.ReplaceAll(column, "_", "")) {
			return field{table, name}, true
		}
	}
	return field{}, false
}

// gap is a stretch of blocks that lacks a field. It is an error where the field is not optional.
type gap struct {
	field  field
	blocks coverage.Range
}

func (g gap) Error() string {
	return fmt.Sprintf("the portal lacks %s in blocks %d-%d", g.field, g.blocks.From, g.blocks.To)
}

func (c *Client) knownGaps() []gap {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.gaps)
}

// unusable returns the blocks whose rows cannot be made from what the portal has.
func (c *Client) unusable() (blocks []coverage.Range) {
	for _, g := range c.knownGaps() {
		if optional[g.field] == "" && g.field.table != "trace" {
			blocks = append(blocks, g.blocks)
		}
	}
	return coverage.Union(blocks)
}

// lacking returns which of a query's fields a range's first block lacks, and the last block that is alike.
func (c *Client) lacking(query Query, blocks coverage.Range) (lacks []field, last uint64, err error) {
	last = blocks.To
	for _, g := range c.knownGaps() {
		switch {
		case !query.Fields[g.field.table][g.field.name] || g.blocks.To < blocks.From:
		case g.blocks.From > blocks.From:
			last = min(last, g.blocks.From-1)
		case optional[g.field] == "":
			return nil, 0, g
		default:
			lacks = append(lacks, g.field)
			last = min(last, g.blocks.To)
		}
	}
	return lacks, last, nil
}

// findGap learns which blocks lack a field, after a request for some was refused.
func (c *Client) findGap(ctx context.Context, f field, refused coverage.Range) error {
	c.searching.Lock() // the other workers are likely to have met the same gap
	defer c.searching.Unlock()
	if slices.ContainsFunc(c.knownGaps(), func(g gap) bool { return g.field == f && g.blocks.Holds(refused.From) }) {
		return nil
	}
	c.mu.Lock()
	dataset := coverage.Range{From: min(c.reach.From, refused.From), To: max(c.reach.To, refused.To)}
	c.mu.Unlock()
	first, err := c.edge(ctx, f, refused.From, dataset.From)
	if err != nil {
		return err
	}
	last, err := c.edge(ctx, f, refused.From, dataset.To)
	if err != nil {
		return err
	}
	found := gap{f, coverage.Range{From: first, To: last}}
	if first == last { // no probe was refused, as among empty blocks
		found.blocks = refused
	}
	if effect := optional[f]; effect != "" {
		c.log.Info("the portal lacks a column, so it is asked without it", "provider", c.Name,
			"field", f.String(), "from", found.blocks.From, "to", found.blocks.To, "effect", effect)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.gaps = append(c.gaps, found)
	return nil
}

// edge returns the farthest block that lacks a field, from one that does towards a limit, by bisection.
func (c *Client) edge(ctx context.Context, f field, inside, limit uint64) (uint64, error) {
	for next := limit; next != inside; {
		lacks, err := c.probe(ctx, f, next)
		if err != nil {
			return 0, err
		}
		if lacks {
			inside = next
		} else {
			limit = next
		}
		next = uint64(int64(inside) + (int64(limit)-int64(inside))/2)
	}
	return inside, nil
}

// probe reports whether the chunk of a block lacks a field.
func (c *Client) probe(ctx context.Context, f field, block uint64) (lacks bool, err error) {
	const width = 8 // a chunk reads no column for blocks without rows
	c.mu.Lock()
	last := max(block, min(block+width-1, c.reach.To))
	c.mu.Unlock()
	query := probeOf(f)
	err = c.retry(ctx, func() (done, progressed bool, err error) {
		limited, cancel := context.WithTimeout(ctx, longestSilence)
		defer cancel()
		body, err := c.request(limited, http.MethodPost, streamPath, query.over(block, last))
		if err != nil {
			return false, false, err
		}
		_ = body.Close() // the status is the answer
		return true, false, nil
	})
	if _, refused := errors.AsType[*Refusal](err); refused {
		missing, _ := missingField(err, query)
		return missing == f, nil
	}
	return false, err
}
