package rpc

import (
	"context"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
)

// hangsUp is a provider that answers one request on each connection.
func hangsUp(t *testing.T, password string, messages ...string) *Provider {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, given, _ := r.BasicAuth(); given != "right-password" || r.Header.Get("X-Key") != "header-key" {
			http.Error(w, given+" "+r.Header.Get("Authorization"), http.StatusUnauthorized)
			return
		}
		conn, err := websocket.Accept(w, r, nil)
		if err != nil {
			return
		}
		_, _, _ = conn.Read(r.Context())
		for _, message := range messages {
			_ = conn.Write(r.Context(), websocket.MessageText, []byte(message))
		}
		_ = conn.CloseNow()
	}))
	t.Cleanup(server.Close)
	provider, err := New(
		Endpoint{
			URL:     "ws://user:" + password + "@" + server.Listener.Addr().String(),
			Headers: map[string]string{"X-Key": "header-key"},
		},
		silence,
	)
	if err != nil {
		t.Fatal(err)
	}
	return provider
}

func TestADeadSocketIsDialledAgain(t *testing.T) {
	const answer = `{"id":1,"result":"0x5"}`
	provider := hangsUp(t, "right-password", answer)
	for range 3 {
		var reply Reply
		if _, err := provider.transport.RoundTrip(t.Context(), encode([]*Call{ChainID(nil)}), &reply); err != nil ||
			string(reply.Bytes()) != answer {
			t.Fatalf("got %q, %v", reply.Bytes(), err)
		}
	}
}

func TestASocketsRefusals(t *testing.T) {
	err := hangsUp(t, "wrong-password").Do(t.Context(), ChainID(new(uint64)))
	if KindOf(err) != Denied || !strings.Contains(err.Error(), "(*** Basic ***)") {
		t.Errorf("a wrong password gives %v", err)
	}
	err = hangsUp(t, "right-password", strings.Repeat(" ", maxReply+1)).Do(t.Context(), ChainID(new(uint64)))
	if KindOf(err) != TooLarge {
		t.Errorf("a huge reply gives %v", err)
	}
}

func TestALostSubscriptionIsMadeAgain(t *testing.T) {
	provider := hangsUp(
		t,
		"right-password",
		`{"id":1,"result":"0xa"}`,
		"noise",
		`{"params":{"subscription":"0xa","result":{"number":"0x7"}}}`,
	)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var heads []uint64
	provider.FollowHeads(ctx, func(head uint64) {
		if heads = append(heads, head); len(heads) == 4 {
			cancel()
		}
	})
	if !slices.Equal(heads, []uint64{7, 0, 7, 0}) {
		t.Errorf("announced %v", heads)
	}
}
