package graph_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/test/kit/testdb"
)

func walletNumber(number int) string { return fmt.Sprintf("0x%040x", number+1) }

// seedWallets stores operations that share seconds, and takes some of them back as a reorg does.
// It returns the hashes of those that are left, by wallet and newest first.
func seedWallets(t *testing.T, random *rand.Rand, wallets int) (clickhouse.Conn, map[string][]string) {
	t.Helper()
	db, left := testdb.New(t), map[string][]string{}
	var values []string
	for position := 2000; position > 0; position-- {
		number := random.IntN(1 + random.IntN(wallets))
		wallet := walletNumber(number)
		row := fmt.Sprintf("1, %d, %d, %d, '%d', '%s'", 1_700_000_000+position/9, position/9, position, position, wallet)
		values = append(values, "("+row+", 1, 0)")
		if number%3 == 0 && random.IntN(3) == 0 {
			values = append(values, "("+row+", 2, 1)")
		} else {
			left[wallet] = append(left[wallet], fmt.Sprint(position))
		}
	}
	for _, statement := range []string{
		`INSERT INTO operation_rows (chain_id, block_time, block_number, position, user_op_hash, sender, version, deleted)
		VALUES ` + strings.Join(values, ", "),
		`INSERT INTO sender_rows
		SELECT sender, chain_id, block_time, block_number, position, version, deleted, factory FROM operation_rows`,
	} {
		if err := db.Exec(t.Context(), statement); err != nil {
			t.Fatal(err)
		}
	}
	return db, left
}

func pageOfWallet(wallet string, first int) string {
	const query = `{ userOperations(where: {sender: %q}, first: %d) { nodes { hash } pageInfo { hasNextPage } } }`
	return fmt.Sprintf(query, wallet, first)
}

func checkPage(t *testing.T, got answer, all []string, first int) {
	t.Helper()
	var data struct {
		UserOperations struct {
			Nodes    []struct{ Hash string }
			PageInfo struct{ HasNextPage bool }
		}
	}
	if err := json.Unmarshal(got.Data, &data); err != nil || got.Errors != nil {
		t.Error(err, got.Errors)
	}
	var hashes []string
	for _, node := range data.UserOperations.Nodes {
		hashes = append(hashes, node.Hash)
	}
	want := all[:min(first, len(all))]
	if !slices.Equal(hashes, want) || data.UserOperations.PageInfo.HasNextPage != (len(all) > first) {
		t.Errorf("the first %d of %v: got %s", first, all, got.Data)
	}
}

func TestWalletsPagesThatAreReadTogetherAreExact(t *testing.T) {
	const wallets, requests = 60, 200
	random := rand.New(rand.NewPCG(1, 2))
	seeded, left := seedWallets(t, random, wallets)
	db := &recordingDB{Conn: slowDB{seeded}}
	handler := graph.Handler(graph.Options{DB: db})
	var group sync.WaitGroup
	for range requests {
		wallet, first := walletNumber(random.IntN(wallets+5)), random.IntN(1+random.IntN(61))
		group.Go(func() { checkPage(t, ask(t, handler, pageOfWallet(wallet, first)), left[wallet], first) })
	}
	group.Wait()
	if queries := db.count("FROM operation_rows"); queries > requests*3/4 {
		t.Errorf("%d requests took %d readings", requests, queries)
	}
}

// heldDB holds its first reading of senders until that request leaves.
type heldDB struct {
	clickhouse.Conn
	once sync.Once
	held chan struct{}
}

func (db *heldDB) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	isFirst := false
	if strings.Contains(query, "FROM sender_rows") {
		db.once.Do(func() { isFirst = true })
	}
	if isFirst {
		close(db.held)
		<-ctx.Done()
	}
	return db.Conn.Query(ctx, query, args...)
}

func TestAClientThatLeavesCostsNoOtherItsWalletsPage(t *testing.T) {
	seeded, left := seedWallets(t, rand.New(rand.NewPCG(3, 4)), 10)
	db := &heldDB{Conn: seeded, held: make(chan struct{})}
	handler := graph.Handler(graph.Options{DB: db})
	ctx, leave := context.WithCancel(t.Context())
	var group sync.WaitGroup
	askAndLeave := func(wallet string) {
		target := "/?" + url.Values{"query": {pageOfWallet(wallet, 5)}}.Encode()
		handler.ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(ctx, "GET", target, nil))
	}
	group.Go(func() { askAndLeave(walletNumber(0)) })
	<-db.held
	for number := 1; number < 10; number++ {
		wallet := walletNumber(number)
		group.Go(func() { askAndLeave(wallet) })
		group.Go(func() { checkPage(t, ask(t, handler, pageOfWallet(wallet, 3)), left[wallet], 3) })
	}
	ask(t, handler, "{ chains { id } }") // gives them time to queue
	leave()
	group.Wait()
}

// slowDB lets requests arrive while another is being read.
type slowDB struct{ clickhouse.Conn }

func (db slowDB) Query(ctx context.Context, query string, args ...any) (driver.Rows, error) {
	time.Sleep(60 * time.Millisecond)
	return db.Conn.Query(ctx, query, args...)
}
