package e2e

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/params"

	"github.com/opscope/opscope/test/kit/devchain"
)

var updateTutorials = flag.Bool("update", false, "write the real output into the tutorials")

var (
	// A step is a block of shell commands, and the block of their output if one follows at once.
	tutorialStep = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```\n)?")
	// A cursor holds its block's time.
	printedTime = regexp.MustCompile(`\d{4}-\d\d(-\d\d \d\d:\d\d(:\d\d)?| \(UTC\))|"endCursor":"[^"]+"`)
)

const tutorialAddress = "127.0.0.1:8080"

func TestTheTutorialsPrintWhatTheyShow(t *testing.T) {
	chain := tutorialChain(t, nil)
	slack := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "ok") }))
	defer slack.Close()

	// The developer's is last, because it adds an operation to the chain.
	for _, name := range []string{"operator", "analyst", "developer"} {
		t.Run(name, func(t *testing.T) {
			chain := chain
			if name == "operator" {
				chain = tutorialChain(t, new(monthToBill()))
			}
			reader := newTutorialReader(t, chain, slack.URL)
			reader.follow("../../docs/tutorial-" + name + ".md")
		})
	}
}

// monthToBill is the one before last, which has none of the last ten days' traffic on any day of this one.
func monthToBill() time.Time { return monthBefore(0).AddDate(0, -2, 0) }

// tutorialChain has ten days of traffic, and if a month is given, some operations of one app in it.
func tutorialChain(t *testing.T, month *time.Time) *devchain.Chain {
	ctx := t.Context()
	options := devchain.Options{Seed: 21, Start: time.Now().Add(-11 * 24 * time.Hour)}
	if month != nil {
		options.Start = *month
		options.ChainID = 8453 // a local chain's coin has no price
	}
	chain := startChain(t, options)
	for i := 0; month != nil && i < 3; i++ {
		wallet, err := chain.NewWallet(ctx, devchain.V07, 100+i)
		check(t, err)
		calls := []devchain.Call{devchain.Play(chain.Apps[0], 1)}
		intent := devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address, Calls: calls}
		_, err = sendAt(t, chain, month.AddDate(0, 0, 10+i), intent)
		check(t, err)
	}
	check(t, chain.History(ctx, 10, 50))
	_, err := chain.Step(ctx)
	check(t, err)
	leaveLittle(t, chain, chain.Sponsors[0])
	return chain
}

// leaveLittle withdraws most of one deposit, so that the operator has an alert to see.
func leaveLittle(t *testing.T, chain *devchain.Chain, paymaster devchain.Contract) {
	t.Helper()
	head, err := chain.Head(t.Context())
	check(t, err)
	balance, err := chain.BalanceOf(t.Context(), devchain.V07, paymaster.Address, head.Number)
	check(t, err)
	_, err = chain.Withdraw(t.Context(), devchain.V07, paymaster, balance.Sub(balance, big.NewInt(params.Ether/500)))
	check(t, err)
}

// tutorialReader types a page's commands into a shell, in a folder that holds only bin/opscope.
type tutorialReader struct {
	*instance
	chain     *devchain.Chain
	folder    string
	variables []string
	server    *process
}

func newTutorialReader(t *testing.T, chain *devchain.Chain, slack string) *tutorialReader {
	t.Helper()
	r := &tutorialReader{instance: newInstance(t), chain: chain, folder: t.TempDir()}
	check(t, os.Mkdir(filepath.Join(r.folder, "bin"), 0o755))
	check(t, os.Symlink(binary, filepath.Join(r.folder, "bin", "opscope")))
	r.variables = []string{
		"RPC=" + chain.URL(),
		"PAYMASTER=" + chain.Sponsors[0].Address.Hex(),
		"APP=" + chain.Apps[0].Address.Hex(),
		"MONTH=" + monthToBill().Format("2006-01"),
		"SLACK=" + slack,
		"OPSCOPE_LISTEN=" + r.listen,
		"OPSCOPE_DATA=" + r.data,
	}
	return r
}

func (r *tutorialReader) follow(path string) {
	page, err := os.ReadFile(path)
	check(r.t, err)
	if !tutorialStep.Match(page) {
		r.t.Fatal("the page has no commands")
	}
	updated := tutorialStep.ReplaceAllStringFunc(string(page), func(step string) string {
		parts := tutorialStep.FindStringSubmatch(step)
		commands, shown := parts[1], parts[2]
		printed := r.enter(commands)
		if sameOutput(printed, shown) {
			return step
		}
		if !*updateTutorials {
			r.t.Errorf("%s\nprints\n%s\nbut the page shows\n%s\n(-update rewrites it)", commands, printed, shown)
		}
		return "```sh\n" + commands + "```\n\n```text\n" + printed + "```\n"
	})
	if *updateTutorials {
		check(r.t, os.WriteFile(path, []byte(updated), 0o644))
	}
}

// sameOutput compares all but what depends on the clock: times, and the last digits of a burn and a runway.
func sameOutput(printed, shown string) bool {
	printed = printedTime.ReplaceAllString(printed, "TIME")
	shown = printedTime.ReplaceAllString(shown, "TIME")
	if !strings.Contains(shown, "RUNWAY") {
		return printed == shown
	}
	return slices.EqualFunc(strings.Fields(printed), strings.Fields(shown), func(a, b string) bool {
		x, errX := strconv.ParseFloat(a, 64)
		y, errY := strconv.ParseFloat(b, 64)
		areFractions := errX == nil && errY == nil && strings.Contains(a+b, ".")
		return a == b || areFractions && math.Abs(x-y) <= 0.02*y
	})
}

// enter runs one step, and returns its standard output.
func (r *tutorialReader) enter(commands string) string {
	commands = strings.ReplaceAll(commands, tutorialAddress, r.listen)
	var p *process
	switch {
	case strings.HasPrefix(commands, "bin/opscope run") && !strings.Contains(commands, "--once"):
		r.server = r.shell("exec " + commands)
		r.catchUp(r.server, r.chain)
		if strings.Contains(commands, "--config") {
			r.awaitLowBalance()
		}
		return ""
	case strings.Contains(commands, "subscription"):
		p = r.shell("exec " + commands)
		r.sendToSubscriber(p)
	default:
		p = r.shell(commands)
		if code := p.wait(); code != 0 {
			r.t.Fatalf("%s exited with %d", commands, code)
		}
		if strings.Contains(commands, "config check") { // a reader is slower than the reload
			r.server.eventually(func() error { return holds(fmt.Sprint(r.sql("SELECT source FROM prices")), "file") })
		}
	}
	printed := strings.TrimRight(strings.ReplaceAll(p.output(), r.listen, tutorialAddress), "\n")
	if printed == "" {
		return ""
	}
	return printed + "\n"
}

func (r *tutorialReader) shell(commands string) *process {
	return startProgram(r.t, r.folder, r.variables, "sh", "-ec", commands)
}

func (r *tutorialReader) awaitLowBalance() {
	r.server.eventually(func() error {
		if len(r.sql("SELECT id FROM alerts WHERE kind = 'low-balance'")) == 0 {
			return fmt.Errorf("no alert on the deposit of %s", r.chain.Sponsors[0].Address)
		}
		return nil
	})
}

func (r *tutorialReader) sendToSubscriber(subscriber *process) {
	awaitOutput := func(ending string) {
		subscriber.eventually(func() error {
			if !strings.HasSuffix(subscriber.output(), ending) {
				return fmt.Errorf("the stream %q does not end in %q", subscriber.output(), ending)
			}
			return nil
		})
	}
	awaitOutput("\n\n")
	_, err := r.chain.Send(r.t.Context(), devchain.Intent{Wallet: r.chain.Sent()[0].Wallet})
	check(r.t, err)
	awaitOutput("}\n\n")
}
