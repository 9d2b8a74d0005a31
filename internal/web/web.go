// Package web serves the pages that `npm run build` makes from web/. They are
// embedded, and load nothing from any other origin.
package web

import (
	"embed"
	"io/fs"
	"net/http"
	"strings"
)

//go:embed dist
var dist embed.FS

const (
	homePage = "playground.html"
	policy   = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)

// Handler serves each page NAME.html at /NAME, the other files under /assets/,
// and the playground at / too. Mount it at "/".
func Handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /{$}", file(homePage))
	entries, _ := fs.ReadDir(dist, "dist") // embedded, so it is there
	for _, entry := range entries {
		route, isPage := strings.CutSuffix(entry.Name(), ".html")
		if !isPage {
			route = "assets/" + route
		}
		mux.Handle("GET /"+route, file(entry.Name()))
	}
	return mux
}

func file(name string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cache-Control", "no-cache")
		http.ServeFileFS(w, r, dist, "dist/"+name)
	}
}
