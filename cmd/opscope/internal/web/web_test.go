package web

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
)

func request(t *testing.T, method, path string, headers ...string) *httptest.ResponseRecorder {
	t.Helper()
	response := httptest.NewRecorder()
	r := httptest.NewRequestWithContext(t.Context(), method, path, nil)
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		r.Header.Set(name, value)
	}
	Handler().ServeHTTP(response, r)
	return response
}

func TestPagesNeedOnlyThisServer(t *testing.T) {
	for _, path := range []string{"/", "/alerts", "/apps", "/wallets/0x12", "/playground?query=%7Bchains%7D"} {
		page := request(t, http.MethodGet, path)
		if page.Code != http.StatusOK ||
			!strings.HasPrefix(page.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Fatalf("%s: status %d, headers %v", path, page.Code, page.Header())
		}
		links := regexp.MustCompile(`(?:src|href)="((?:/|http)[^"]+)"`).FindAllStringSubmatch(page.Body.String(), -1)
		if len(links) != 3 {
			t.Fatalf("%s loads %v, want an icon, a style sheet and a script", path, links)
		}
		for i, kind := range []string{"svg", "text/css", "javascript"} {
			asset := request(t, http.MethodGet, links[i][1])
			if !strings.HasPrefix(links[i][1], "/assets/") ||
				!strings.Contains(asset.Header().Get("Content-Type"), kind) {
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

func TestABrowserGetsThePageForAnUnknownPath(t *testing.T) {
	page := request(t, http.MethodGet, "/nothing", "Accept: text/html,*/*")
	if page.Code != http.StatusNotFound || !strings.Contains(page.Body.String(), "/assets/dashboard.js") ||
		page.Header().Get("Content-Security-Policy") != dashboardPolicy {
		t.Errorf("status %d, headers %v", page.Code, page.Header())
	}
}

func TestScriptsAreCompressedAndSentOnce(t *testing.T) {
	const gzip = "Accept-Encoding: gzip"
	script := request(t, http.MethodGet, "/assets/dashboard.js", gzip)
	if size := script.Body.Len(); script.Header().Get("Content-Encoding") != "gzip" || size < 5000 || size > 300_000 {
		t.Errorf("%d bytes, headers %v", size, script.Header())
	}
	known := "If-None-Match: " + script.Header().Get("ETag")
	for path, want := range map[string]int{
		"/assets/dashboard.js": http.StatusNotModified, "/assets/playground.js": http.StatusOK,
	} {
		if code := request(t, http.MethodGet, path, gzip, known).Code; code != want {
			t.Errorf("%s: status %d, want %d", path, code, want)
		}
	}
}
