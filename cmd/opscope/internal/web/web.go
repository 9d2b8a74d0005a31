// Package web serves the pages that `npm run build` makes from web/. They are
// embedded, and load nothing from any other origin.
package web

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzhttp"
)

//go:embed dist
var dist embed.FS

const (
	// Both editors write style elements as they run.
	commonPolicy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; " +
		"img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
	dashboardPolicy = commonPolicy + "require-trusted-types-for 'script'"
	// GraphiQL's editor has workers and a font of icons. It shows the schema's Markdown without trusted types.
	playgroundPolicy = commonPolicy + "worker-src 'self'; font-src 'self'"
)

// dashboardRoutes are distinguished by the page itself.
var dashboardRoutes = []string{
	"{$}", "paymasters", "alerts", "bills", "operations", "wallets", "apps", "factories", "bundlers", "deployments",
	"search",
	"sql", "paymasters/", "operations/", "bundles/", "wallets/", "apps/", "factories/", "bundlers/",
}

// Handler serves the dashboard, the playground and their files. Mount it at "/".
func Handler() http.Handler {
	mux := http.NewServeMux()
	dashboard := file("dashboard.html")
	for _, route := range dashboardRoutes {
		mux.Handle("GET /"+route, dashboard)
	}
	mux.Handle("GET /playground", file("playground.html"))
	mux.Handle("GET /favicon.ico", file("icon.svg")) // browsers ask for it before they have read a page
	entries, _ := fs.ReadDir(dist, "dist")           // embedded, so it is there
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".html") {
			mux.Handle("GET /assets/"+entry.Name(), file(entry.Name()))
		}
	}
	mux.HandleFunc("GET /", notFound)
	return mux
}

func file(name string) http.Handler {
	// The tag is weak, since it stands for the compressed file too.
	tag := sync.OnceValue(func() string { return fmt.Sprintf(`W/"%.12x"`, sha256.Sum256(content(name))) })
	return gzhttp.GzipHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		setHeaders(w, name)
		w.Header().Set("ETag", tag())
		http.ServeFileFS(w, r, dist, "dist/"+name)
	}))
}

// notFound gives a browser the dashboard, which says that there is no such page.
func notFound(w http.ResponseWriter, r *http.Request) {
	if !strings.Contains(r.Header.Get("Accept"), "text/html") {
		http.NotFound(w, r)
		return
	}
	setHeaders(w, "dashboard.html")
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(http.StatusNotFound)
	_, _ = w.Write(content("dashboard.html")) // it fails only if the client has left
}

func content(name string) []byte {
	data, _ := dist.ReadFile("dist/" + name) // embedded, so it is there
	return data
}

func setHeaders(w http.ResponseWriter, name string) {
	policy := dashboardPolicy
	if strings.HasPrefix(name, "playground.") { // a worker has the policy of its own file
		policy = playgroundPolicy
	}
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Referrer-Policy", "no-referrer")
	w.Header().Set("Cache-Control", "no-cache")
}
