package notify

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/opscope/opscope/internal/config"
)

// Webhook takes JSON that is signed as Standard Webhooks describes.
type Webhook struct{ endpoint }

// NewWebhook fails if the secret is empty or malformed.
func NewWebhook(address *url.URL, secret string) (Webhook, error) {
	signer, err := webhooks.NewWebhookRaw([]byte(secret))
	if strings.HasPrefix(secret, "whsec_") {
		signer, err = webhooks.NewWebhook(secret)
	}
	sign := func(header http.Header, id string, body []byte) {
		now := time.Now()
		signature, _ := signer.Sign(id, now, body) // an HMAC cannot fail
		header.Set(webhooks.HeaderWebhookID, id)
		header.Set(webhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
		header.Set(webhooks.HeaderWebhookSignature, signature)
	}
	body := func(e Event) any { return e }
	return Webhook{endpoint{url: address, body: body, headers: sign, settings: "URL and secret"}}, err
}

// Post tries once, for at most 15 seconds. It also returns how long the receiver wants to be left alone.
// Its errors follow the receiver's name, and quote no secret.
func (w Webhook) Post(ctx context.Context, id string, body []byte) (time.Duration, error) {
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	return w.send(ctx, id, body)
}

func newWebhook(r config.Receivers) (sender, error) {
	address, err := parseURL("webhook", r.Webhook)
	if err != nil {
		return nil, err
	}
	webhook, err := NewWebhook(address, r.WebhookSecret)
	if err != nil {
		return nil, errors.New(
			"--webhook needs a secret to sign with: export OPSCOPE_WEBHOOK_SECRET=whsec_$(openssl rand -base64 24)",
		)
	}
	return webhook.post, nil
}
