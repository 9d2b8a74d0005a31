package rpc

import (
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strings"
)

// Kind says what to do about a failure.
type Kind string

// The kinds of failure.
const (
	Unknown       Kind = "unknown"
	Transient     Kind = "transient"       // ask again
	Unreachable   Kind = "unreachable"     // ask again, but rather another provider
	RateLimited   Kind = "rate_limited"    // wait
	Denied        Kind = "denied"          // a person must mend the key, the plan or the node
	Disagrees     Kind = "disagrees"       // it serves another chain or history
	TooLarge      Kind = "too_large"       // ask for less
	BatchTooLarge Kind = "batch_too_large" // send fewer calls at once
	TooManyTerms  Kind = "too_many_terms"  // name fewer addresses or topics in a search
	Missing       Kind = "missing"         // this backend does not have it yet
	Pruned        Kind = "pruned"          // or no longer
	Unsupported   Kind = "unsupported"     // use another method
	Reverted      Kind = "reverted"        // the contract's answer to eth_call
)

// OfProvider reports whether such a failure may be of the provider as a whole, and not of what was asked.
func (k Kind) OfProvider() bool {
	return k == Transient || k == Unreachable || k == RateLimited || k == Denied || k == Disagrees
}

var cures = map[Kind]string{
	Unreachable: "check the RPC URL and that the node is running",
	RateLimited: "opscope slows down to what it allows; for more speed, add a provider or a larger plan",
	Denied:      "check the API key in the RPC URL or headers, and the plan's quota",
	Unsupported: "check the RPC URL, and that the provider's plan has this method",
	Pruned:      "start at a later block, or add an archive node",
}

// unknownHost is how geth refuses a host name that it was not told of.
const unknownHost = "invalid host specified"

// Failure is an error of a provider. Its text holds no secret.
type Failure struct {
	Kind    Kind
	Method  string
	Message string
	Data    string // the error's data member, as JSON
}

func (f *Failure) Error() string {
	text := f.Message
	if f.Method != "" {
		text = f.Method + ": " + text
	}
	cure := cures[f.Kind]
	if strings.Contains(f.Message, unknownHost) {
		cure = "add the RPC URL's host name to geth's --http.vhosts"
	}
	if cure != "" {
		text += "; " + cure
	}
	return text
}

// Cause returns an error's text without the cure that its kind suggests.
func Cause(err error) string {
	return strings.TrimSuffix(err.Error(), "; "+cures[KindOf(err)])
}

// Failf makes a failure that the caller found in an answer.
func Failf(kind Kind, format string, args ...any) error {
	return &Failure{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// KindOf returns an error's kind, or "" for nil.
func KindOf(err error) Kind {
	var failure *Failure
	switch {
	case err == nil:
		return ""
	case errors.As(err, &failure):
		return failure.Kind
	}
	return Unknown
}

// Codes and statuses differ between providers for one cause, so the words
// decide. The first match wins: "credits limited to" is no range limit, and a
// free tier's range limit is no bad key.
var spellings = []struct {
	kind  Kind
	words *regexp.Regexp
}{
	{Reverted, regexp.MustCompile(`revert|invalid opcode`)},
	{TooManyTerms, regexp.MustCompile(`exceed max (addresses|topics)|per search position`)},
	{BatchTooLarge, regexp.MustCompile(`batch`)},
	{Missing, regexp.MustCompile(`beyond current head|header not found|unknown block|block not found|unfinalized|` +
		`after last accepted|greater than latest|indexing is in progress|blockoutofrange`)},
	{Denied, regexp.MustCompile(`monthly|reached the free tier|api.?key|project id|unauthori[sz]ed|authenticat|` +
		`access token`)},
	{RateLimited, regexp.MustCompile(`rate.?limit|too many requests|per second|/sec\b|request limit|` +
		`exceeded the quota|too much load|over capacity`)},
	{TooLarge, regexp.MustCompile(`range|more than \d+ (results|logs)|max results|too (large|big|many blocks)|` +
		`response size|limited to|at most \d+ blocks|requested blocks|exceeds limit|` +
		`query timeout`)},
	{RateLimited, regexp.MustCompile(`limit exceeded`)},
	{Pruned, regexp.MustCompile(`missing trie node|historical state|no state available|height is not available|` +
		`pruned`)},
	{Unsupported, regexp.MustCompile(`method.*(not (exist|found|available|whitelisted|allowed|supported))|` +
		`unsupported method|not a supported|malformed blocknumber`)},
	{Transient, regexp.MustCompile(`no backend|time.?out|timed out|temporar|try again`)},
}

func classify(status, code int, text string) Kind {
	if status == http.StatusTooManyRequests || code == http.StatusTooManyRequests {
		if strings.Contains(strings.ToLower(text), "monthly") {
			return Denied
		}
		return RateLimited
	}
	if status == http.StatusUnauthorized || status == http.StatusPaymentRequired {
		return Denied
	}
	text = strings.ToLower(text)
	for _, spelling := range spellings {
		if spelling.words.MatchString(text) {
			return spelling.kind
		}
	}
	switch {
	case code == -32601:
		return Unsupported
	case status == http.StatusForbidden:
		return Denied
	case status == http.StatusRequestEntityTooLarge:
		return TooLarge
	case status > http.StatusInternalServerError || status == http.StatusRequestTimeout:
		return Transient
	}
	return Unknown
}
