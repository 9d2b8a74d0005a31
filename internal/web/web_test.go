package web

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
)

func request(t *testing.T, method, path string) *httptest.ResponseRecorder {
	t.Helper()
	response := httptest.NewRecorder()
	Handler().ServeHTTP(response, httptest.NewRequestWithContext(t.Context(), method, path, nil))
	return response
}

func TestPlaygroundNeedsOnlyThisServer(t *testing.T) {
	for _, path := range []string{"/", "/playground", "/playground?query=%7Bchains%7Bid%7D%7D"} {
		page := request(t, http.MethodGet, path)
		if page.Code != http.StatusOK || !strings.HasPrefix(page.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Fatalf("%s: status %d, headers %v", path, page.Code, page.Header())
		}
		links := regexp.MustCompile(`(?:src|href)="([^"]*/[^"]*)"`).FindAllStringSubmatch(page.Body.String(), -1)
		if len(links) != 2 {
			t.Fatalf("%s loads %v, want a style sheet and a script", path, links)
		}
		for i, kind := range []string{"text/css", "javascript"} {
			asset := request(t, http.MethodGet, links[i][1])
			if !strings.HasPrefix(links[i][1], "/assets/") || !strings.Contains(asset.Header().Get("Content-Type"), kind) {
				t.Errorf("%s: status %d, headers %v", links[i][1], asset.Code, asset.Header())
			}
		}
	}
}

func TestOtherRequestsAreRefused(t *testing.T) {
	for _, path := range []string{"/assets/", "/nothing", "/dist/playground.js"} {
		if code := request(t, http.MethodGet, path).Code; code != http.StatusNotFound {
			t.Errorf("%s: status %d", path, code)
		}
	}
	if code := request(t, http.MethodPost, "/playground").Code; code != http.StatusMethodNotAllowed {
		t.Errorf("POST: status %d", code)
	}
}
