package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/tools/bench/internal/questions"

	"github.com/opscope/opscope/internal/store/analyst"
)

const (
	runsOfAQuestion = 3
	slow            = 5 * time.Second // a question that has taken this long is not repeated
	hopeless        = 2 * time.Minute
	mostGrowth      = 2 // of one thing or a first page, with ten times the data
)

// scan is the unit: a plain grouping of all operations, which no index or rollup can help.
var scan = questions.Question{
	Name: "a scan", Via: questions.ViaSQL,
	Text: "SELECT paymaster, count(), sum(actual_gas_used) FROM user_operations GROUP BY paymaster",
}

// result is a question's time on the small and the large database.
type result struct {
	questions.Question
	took [2]time.Duration
	err  error
}

func (r *result) growth() float64 { return float64(r.took[1]) / float64(r.took[0]) }

// load is the share of its target that a question takes, by its time or its growth, whichever is worse.
func (r *result) load(unit time.Duration) float64 {
	if r.err != nil {
		return math.Inf(1)
	}
	scans := float64(r.took[1]) / float64(unit)
	load := scans / r.Size.Scans
	if r.Size.Flat && scans > 0.5 { // below that, growth is noise
		load = max(load, r.growth()/mostGrowth)
	}
	return load
}

func (b *bench) queries(ctx context.Context) error {
	all, err := questions.All(os.DirFS("."))
	if err != nil {
		return fmt.Errorf("reading the questions, for which bench must run in the repository's root: %w", err)
	}
	var results []result
	for _, q := range all {
		if b.questions.MatchString(q.Name) {
			results = append(results, result{Question: q})
		}
	}
	if len(results) == 0 {
		return fmt.Errorf("no question's name matches %q: try a word such as dashboard or wallet", b.questions)
	}
	var unit time.Duration
	err = b.atBothSizes(ctx, func(size int, f *folder) error {
		a, err := b.newAsker(ctx, f)
		if err != nil {
			return err
		}
		defer a.server.stop()
		for i := range results {
			if r := &results[i]; r.err == nil && ctx.Err() == nil {
				r.took[size], r.err = a.time(ctx, r.Question)
				fmt.Fprintf(os.Stderr, "%6d ms  %s\n", r.took[size].Milliseconds(), r.Name)
			}
		}
		if size == 0 {
			return ctx.Err()
		}
		first, err := a.time(ctx, scan)
		second, errAgain := a.time(ctx, scan)
		unit = min(first, second)
		return errors.Join(err, errAgain, b.disk(ctx, f))
	})
	if err != nil {
		return err
	}
	return b.addResults(results, unit)
}

// addResults puts the worst first.
func (r *report) addResults(results []result, unit time.Duration) (failures error) {
	r.add("a scan of the large database", fmt.Sprintf("%d ms", unit.Milliseconds()), "", true)
	slices.SortStableFunc(results, func(a, b result) int { return cmp.Compare(b.load(unit), a.load(unit)) })
	for _, q := range results {
		target := fmt.Sprintf("%s: %g scans", q.Size.Name, q.Size.Scans)
		if q.Size.Flat {
			target += fmt.Sprintf(", grows %d ×", mostGrowth)
		}
		measured := "failed"
		if q.err != nil {
			failures = errors.Join(failures, fmt.Errorf("%s: %w", q.Name, q.err))
		} else {
			measured = fmt.Sprintf("%d ms, %.2f scans, grew %.1f × from %d ms",
				q.took[1].Milliseconds(), float64(q.took[1])/float64(unit), q.growth(), q.took[0].Milliseconds())
		}
		r.add(q.Name, measured, target, q.load(unit) <= 1)
	}
	return failures
}

// asker puts questions to a folder that is served.
type asker struct {
	*bench
	folder  *folder
	server  *process
	samples []questions.Sample
}

func (b *bench) newAsker(ctx context.Context, f *folder) (a *asker, err error) {
	a = &asker{bench: b, folder: f}
	if a.samples, err = f.samples(ctx); err != nil {
		return nil, err
	}
	a.server, err = b.start(ctx, "serve", "--data", f.dir, "--rate-limit", "0")
	return a, err
}

// time is the median of a few runs, each about another sample.
func (a *asker) time(ctx context.Context, q questions.Question) (time.Duration, error) {
	ctx, cancel := context.WithTimeout(ctx, hopeless)
	defer cancel()
	var times []time.Duration
	for start := time.Now(); len(times) < runsOfAQuestion && time.Since(start) < slow; {
		began := time.Now()
		if err := a.ask(ctx, q, a.samples[rand.IntN(len(a.samples))]); err != nil {
			return 0, err
		}
		times = append(times, time.Since(began))
	}
	slices.Sort(times)
	return times[len(times)/2], nil
}

func (a *asker) ask(ctx context.Context, q questions.Question, s questions.Sample) error {
	switch q.Via {
	case questions.ViaSQL:
		return a.sql(ctx, s.Fill(q.Text))
	case questions.ViaRPC:
		return a.rpc(ctx, s["chain"], s.Fill(q.Text))
	case questions.ViaCommand:
		p, err := a.spawn(ctx, append(strings.Fields(s.Fill(q.Text)), "--data", a.folder.dir)...)
		if err != nil {
			return err
		}
		return p.wait()
	}
	variables, err := q.VariablesFor(s)
	if err != nil {
		return err
	}
	// A comment of its own keeps a query from the cache.
	answer, err := a.server.graphQL(ctx, fmt.Sprint(q.Text, " # ", rand.Uint64()), variables)
	if err != nil {
		return err
	}
	var fields map[string]json.RawMessage
	err = json.Unmarshal(answer, &fields)
	for name, value := range fields {
		if string(value) == "null" && name != "keyProject" { // the operator has none
			return fmt.Errorf("%s found nothing", name)
		}
	}
	return err
}

// sql asks as an analyst's client does, under that user's limits.
func (a *asker) sql(ctx context.Context, query string) error {
	query, _, err := analyst.PrepareUserSQL(query) // the cookbook pastes a time, as `opscope sql` allows
	if err != nil {
		return err
	}
	address, err := url.Parse(a.folder.engine.ReaderDSN())
	if err != nil {
		return err
	}
	address.Scheme, address.Host = "http", fmt.Sprint("127.0.0.1:", a.folder.engine.HTTPPort)
	address.Path, address.RawQuery = "/", "database="+strings.TrimPrefix(address.Path, "/")
	var answer bytes.Buffer
	status, err := post(ctx, address.String(), strings.NewReader(query), &answer)
	_, failure, failed := strings.Cut(answer.String(), "DB::Exception") // it may come after the status
	if failed || err == nil && status != http.StatusOK {
		return fmt.Errorf("HTTP %d%.300s", status, failure)
	}
	return err
}

func (a *asker) rpc(ctx context.Context, chain, call string) error {
	var answer bytes.Buffer
	if _, err := post(ctx, a.server.url+"/rpc/"+chain, strings.NewReader(call), &answer); err != nil {
		return err
	}
	var reply struct{ Result any }
	if json.Unmarshal(answer.Bytes(), &reply) != nil || reply.Result == nil {
		return fmt.Errorf("no result: %.300s", answer.Bytes())
	}
	return nil
}

func (b *bench) disk(ctx context.Context, f *folder) error {
	var all, raw uint64
	const query = `
		SELECT sum(bytes_on_disk), sumIf(bytes_on_disk, table = 'raw_block_rows')
		FROM system.parts WHERE active AND database = currentDatabase()`
	err := f.db.QueryRow(ctx, query).Scan(&all, &raw)
	b.add(
		"disk for each operation",
		fmt.Sprintf("%d B; %d B without what `redecode` keeps", all/f.operations(), (all-raw)/f.operations()),
		"",
		true,
	)
	return err
}

// percentile leaves out a first, cold run.
func percentile(runs int, share float64, work func() error) (time.Duration, error) {
	times := make([]time.Duration, runs+1)
	for i := range times {
		began := time.Now()
		if err := work(); err != nil {
			return 0, err
		}
		times[i] = time.Since(began)
	}
	slices.Sort(times[1:])
	return times[max(1, int(share*float64(runs)))], nil
}
