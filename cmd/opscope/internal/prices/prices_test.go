package prices

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func save(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "prices.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// expect takes each price as "COIN FROM DURATION USD".
func expect(t *testing.T, want string, sources ...string) {
	t.Helper()
	prices, err := Load(sources)
	var lines []string
	for _, p := range prices {
		lines = append(
			lines,
			fmt.Sprintf(
				"%s %s %gh %s",
				p.Of,
				strings.TrimSuffix(p.From.Format(time.RFC3339), "T00:00:00Z"),
				p.Until.Sub(p.From).Hours(),
				p.USD,
			),
		)
	}
	if got := strings.Join(lines, "; "); err != nil || got != want {
		t.Errorf("got %q, %v\nwant %q", got, err, want)
	}
}

var exports = map[string]string{
	"CoinGecko":             "snapped_at,price,market_cap\n2025-01-12 00:00:00 UTC,3120.55,1\n2025-01-13 00:00:00 UTC,3200.0,1\n",
	"CoinMarketCap":         "\ufefftimeOpen;name;open;close;timestamp\n\"2025-01-13T00:00:00.000Z\";\"2781\";3200;9;\"2025-01-13T23:59:59.999Z\"\n\"2025-01-12T00:00:00.000Z\";\"2781\";3120.55;9;\"2025-01-12T23:59:59.999Z\"\n",
	"Etherscan":             "\"Date(UTC)\",\"UnixTimeStamp\",\"Value\"\r\n\"1/12/2025\",\"1736640000\",\"3120.55\"\r\n\"1/13/2025\",\"1736726400\",\"3200.00\"\r\n",
	"Yahoo":                 "Date,Open,Close\n2025-01-11,null,null\n2025-01-12,3120.550000,9\n2025-01-13,3200,9\n",
	"Investing.com":         "Date,Price,Open,Change %\n01/13/2025,9,\"3,200.00\",1%\n01/12/2025,9,\"3,120.55\",1%\n01/11/2025,9,,1%\n",
	"CoinGecko's closes":    "event_date,close_price_usd,volume_usd\n2025-01-11 00:00:00 UTC,3120.55,1\n2025-01-12 00:00:00 UTC,3200,1\n2025-01-13 00:00:00 UTC,,1\n",
	"before any market":     "date,price\n2013-04-28,141\n2015-07-30,0.00\n2025-01-12,3120.55\n2025-01-13,3200\n",
	"yfinance":              "Price,Close,Open\nTicker,ETH-USD,ETH-USD\nDate,,\n2025-01-12,9,3120.55\n2025-01-13,9,3200\n",
	"yfinance by ticker":    "Ticker,ETH-USD,ETH-USD\nPrice,Open,Close\nDatetime,,\n2025-01-12 00:00:00+00:00,3120.55,9\n2025-01-13 00:00:00+00:00,3200,9\n",
	"yfinance, no index":    "Date,Close,Open\n,ETH-USD,ETH-USD\n2025-01-12,9,3120.55\n2025-01-13,9,3200\n",
	"CryptoDataDownload":    "https://www.CryptoDataDownload.com\nUnix,Date,Symbol,Open,Close\n1736726400000,2025-01-13,ETHUSDT,3200,9\n1736640000000,2025-01-12 12-AM,ETHUSDT,3120.55,9\n",
	"CoinMarketCap's sheet": "timeOpen;priceOpen;priceClose\n1736640000000;3120,55;9\n1736726400000;3200;9\n",
	"settled later":         "Date;Price (USD)\n12/1/2025;3.120,55\n13/1/2025;3.200\n13/1/2025;3200\n14/1/2025;N/A\n",
}

func TestExports(t *testing.T) {
	for name, text := range exports {
		t.Run(
			name,
			func(t *testing.T) { expect(t, "ETH 2025-01-12 24h 3120.55; ETH 2025-01-13 24h 3200", save(t, text)) },
		)
	}
}

func TestWhatAnExportIsOf(t *testing.T) {
	of := func(ticker string) string {
		return save(t, "Price,Open\nTicker,"+ticker+"\nDate,\n2025-01-12,5\n")
	}
	expect(t, "BNB 2025-01-12 24h 5", of("BNB-USD"))
	expect(t, "POL 2025-01-12 24h 5", "POL="+of("POL28321-USD"))
	expect(t, "777 2025-01-12 24h 5", "777="+of("ETH-USD"))
	for source, want := range map[string]string{
		of("ETH-EUR"):          "nor a pair with the US dollar",
		"777=" + of("ETHEUR"):  "contradicts",
		"ETH=" + of("BNB-USD"): "contradicts",
		of("ETH-USD,BNB-USD"):  "several tickers",
		save(t, "event_date,close_price_eur\n2025-01-12,5"): "lacks the column price",
		save(t, "date,price\n2025-01-12,5\n2025-01-13,0"):   "must be above 0",
	} {
		if _, err := Load([]string{source}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAmounts(t *testing.T) {
	for cell, want := range map[string]string{
		"$3,120.55": "3120.55", "3.120,55 $": "3120.55", "3 120,55": "3120.55", "3\u202f120,55": "3120.55", "3'120.55 usd": "3120.55",
		"3.1E+03": "3100", "3,125e3": "3125", "0,123": "0.123", "3120.555": "3120.555", "1.234.567": "1234567", "1e12": "1000000000000",
	} {
		t.Run(cell, func(t *testing.T) { expect(t, "ETH 2025-01-02 24h "+want, save(t, "date;usd\n2025-01-02;"+cell)) })
	}
}

func TestTimes(t *testing.T) {
	for want, cells := range map[string][]string{
		"2025-01-02": {"2025/01/02", "20250102", "1735776000", "1735776000000", "45659", "02.01.2025", "Jan 2, 2025", "2 January 2025", "2025-01-01T19:00:00-05:00"},
		"2025-02-02": {"2/2/2025", "2/2/2025 12:00:00 AM"},
		"2025-01-31T14:00:00Z": {
			"2025-01-31T14:00", "2025-01-31 16:00:00+02", "2025-01-31 15:00:00 +0100", "45688,583333", "1/31/2025 2:00 pm",
			"31.01.2025, 14:00", "2025-01-31;14:00", "2025-01-31;1738332000",
		},
	} {
		for _, cell := range cells {
			t.Run(cell, func(t *testing.T) { expect(t, "ETH "+want+" 24h 5", save(t, "usd;date;time\n5;"+cell)) })
		}
	}
}

func TestGapsStayUnpriced(t *testing.T) {
	expect(t, "137 2025-01-05 24h 7; ETH 2025-01-01 24h 1; ETH 2025-01-02 36h 2; ETH 2025-01-09 24h 3",
		save(t, "date,usd,symbol\n2025-01-09,3,eth\n2025-01-05,7,137\n2025-01-01,1,ETH-USD\n2025-01-02,2,Ethereum"))
}

func TestLaterFilesWin(t *testing.T) {
	first, second := save(
		t,
		"date,usd\n2025-01-01,1\n2025-01-02,2",
	), save(
		t,
		"time,usd\n2025-01-01 23:00,3\n2025-01-02 00:00,4",
	)
	expect(
		t,
		"ETH 2025-01-01 23h 1; ETH 2025-01-01T23:00:00Z 1h 3; ETH 2025-01-02 1h 4; POL 2025-01-01 24h 1; POL 2025-01-02 24h 2",
		"pol="+first,
		first,
		second,
	)
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ coin, rows, want string }{
		{"", "2025-01-01;5\n2025-01-02;3,120", `line 3: price "3,120" may have a decimal point or a decimal comma`},
		{"", "2025-01-01;1.5\n2025-01-02;1,5", `line 3: price "1,5" has a decimal comma, but line 2`},
		{"", "1/2/2025;5\n1/3/2025;5", `line 2: date "1/2/2025" may have the day first or the month first`},
		{"", "13/1/2025;5\n1/14/2025;5", `line 3: date "1/14/2025" has the month first, but line 2`},
		{"", "2025-01-01;5\n1735689600;6", `line 3: price "6" differs from line 2`},
		{"", "2025-01-01;0", "must be above 0"},
		{"", "2025-01-01;-5", "must be above 0"},
		{"", "2025-01-01;1.1e12", "at most 1e12"},
		{"", "2025-01-01;€5", "is no US dollar amount"},
		{"", "2025-01-01;1e999999999", "is no US dollar amount"},
		{"", "2025-01-01;5;;EUR", "is not USD"},
		{"", "2014-12-31;5", "outside the years"},
		{"", "2101-01-01;5", "outside the years"},
		{"", "2025-02-30;5", "is no date"},
		{"", "1.73569E+12;5", "is no date"},
		{"", "2025-01-01 10:00 EST;5", "is no date"},
		{"", "2025-01-01;null", `line 2: price "null" is no price`},
		{"", "", "no price below the header"},
		{"", "2025-01-01;5;POL\n2025-01-02;5", `line 3: coin "" is no coin`},
		{"", "2025-01-01;5;ETH-EUR", "is no coin"},
		{"POL=", "2025-01-01;5;ETH", "contradicts the POL="},
	} {
		path := save(t, "date;price;coin;currency\n"+c.rows)
		if _, err := Load([]string{c.coin + path}); err == nil || !strings.Contains(err.Error(), c.want) ||
			!strings.HasPrefix(err.Error(), path) {
			t.Errorf("%q: got %v, want %s", c.rows, err, c.want)
		}
	}
}

func TestPaths(t *testing.T) {
	got := Paths([]string{"a.csv", "pol=b.csv", "137=c=d.csv", "./year=2025/e.csv"})
	if !slices.Equal(got, []string{"a.csv", "b.csv", "c=d.csv", "./year=2025/e.csv"}) {
		t.Error(got)
	}
}

func FuzzLoad(f *testing.F) {
	for _, text := range exports {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		prices, err := Load([]string{save(t, text)})
		if (err == nil) == (len(prices) == 0) {
			t.Fatalf("%d prices and error %v", len(prices), err)
		}
		for i, p := range prices {
			if p.Of == "" || !p.USD.IsPositive() || !p.From.Before(p.Until) {
				t.Fatalf("bad price %v", p)
			}
			if i > 0 && (prices[i-1].Of > p.Of || prices[i-1].Of == p.Of && prices[i-1].Until.After(p.From)) {
				t.Fatalf("%v is out of order or overlaps %v", p, prices[i-1])
			}
		}
	})
}

func TestATokenIsNamedByChainAndAddress(t *testing.T) {
	const address = "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913"
	path := filepath.Join(t.TempDir(), "token.csv")
	if err := os.WriteFile(path, []byte("date,price\n2026-01-30,2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	got, err := Load([]string{"8453:" + address + "=" + path})
	if err != nil || len(got) != 1 || got[0].Of != "8453:"+strings.ToLower(address) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, name := range []string{address, "base:" + address, "8453:" + address[:30]} {
		if _, err := Load([]string{name + "=" + path}); err == nil || !strings.Contains(err.Error(), "chain id") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestRowsThatAreMonthsApartPriceOnlyTheirDays(t *testing.T) {
	expect(t, "ETH 2025-01-01 36h 1; ETH 2025-07-01 24h 2", save(t, "date,usd\n2025-01-01,1\n2025-07-01,2"))
	expect(t, "ETH 2025-01-01 744h 1; ETH 2025-02-01 744h 2", save(t, "date,usd\n2025-01-01,1\n2025-02-01,2"))
}
