package app

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/opscope/opscope/internal/config"
)

func TestAllowedHostsApplyOnEveryAddress(t *testing.T) {
	named := []string{"opscope.example"}
	for _, c := range []struct {
		loopback bool
		hosts    []string
		url      string
		want     int
	}{
		{true, nil, "http://other.example/graphql", http.StatusForbidden},
		{true, named, "http://other.example/metrics", http.StatusForbidden},
		{true, named, "http://opscope.example/graphql", http.StatusOK},
		{false, nil, "http://other.example/graphql", http.StatusOK},
		{false, named, "http://other.example/graphql", http.StatusForbidden},
		{false, named, "http://other.example/", http.StatusForbidden},
		{false, named, "http://other.example/metrics/more", http.StatusForbidden},
		{false, named, "http://opscope.example/graphql", http.StatusOK},
		{false, named, "http://192.0.2.1:8080/graphql", http.StatusOK},
		{false, named, "http://serve:8080/healthz", http.StatusOK},
		{false, named, "http://serve:8080/readyz", http.StatusOK},
		{false, named, "http://serve:8080/metrics", http.StatusOK},
	} {
		s := newServer(config.Access{Hosts: c.hosts})
		s.routes.HandleFunc("/", func(http.ResponseWriter, *http.Request) {})
		s.ready()
		reply := httptest.NewRecorder()
		s.forHosts(c.loopback).ServeHTTP(reply, httptest.NewRequestWithContext(t.Context(), http.MethodGet, c.url, nil))
		if reply.Code != c.want {
			t.Errorf("%+v: got %d", c, reply.Code)
		}
	}
}

func TestMetricsNeedAKeyAndProbesDoNot(t *testing.T) {
	s := newServer(config.Access{Keys: []string{"open-sesame"}})
	s.ready()
	for _, c := range []struct {
		path, key string
		want      int
	}{{"/metrics", "", 401}, {"/metrics", "open-sesame", 200}, {"/healthz", "", 200}, {"/readyz", "", 200}} {
		request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, c.path, nil)
		reply := httptest.NewRecorder()
		request.Header.Set("Authorization", "Bearer "+c.key)
		if s.ServeHTTP(reply, request); reply.Code != c.want {
			t.Errorf("%+v: got %d", c, reply.Code)
		}
	}
}
