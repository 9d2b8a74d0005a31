package gate

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"slices"

	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/opscope/opscope/gate/internal/request"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// largestBody has room for twice the calldata that a node takes.
const largestBody = 512 << 10

// Signer answers a signing service. Like Alchemy and ZeroDev, it leaves the key to whoever routes to it.
func (g *Gate) Signer() http.Handler { return g.handler(request.Signer) }

// Alchemy answers a custom rule of Alchemy's gas manager.
func (g *Gate) Alchemy() http.Handler { return g.handler(request.Alchemy) }

// ZeroDev answers a custom gas policy.
func (g *Gate) ZeroDev() http.Handler { return g.handler(request.ZeroDev) }

// Pimlico answers a sponsorship policy's webhook, if that is signed.
func (g *Gate) Pimlico() http.Handler { return g.handler(request.Pimlico) }

func (g *Gate) handler(form request.Form) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		status, answer := g.answer(form, w, r)
		if form == request.ZeroDev {
			answer["logicalOperator"] = "and" // its own policies hold too
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_ = json.NewEncoder(w).Encode(answer) // a client that has left needs none
	})
}

type object = map[string]any

func (g *Gate) answer(form request.Form, w http.ResponseWriter, r *http.Request) (status int, _ object) {
	bad := func(status int, reason string) (int, object) {
		return status, object{form.Answer: false, "code": "bad-request", "reason": reason}
	}
	if r.Method != http.MethodPost {
		w.Header().Set("Allow", http.MethodPost)
		return bad(http.StatusMethodNotAllowed, "the gate takes only POST")
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, largestBody))
	if err != nil {
		return bad(http.StatusRequestEntityTooLarge, "the body did not arrive whole: send at most 512 kB")
	}
	if form == request.Pimlico && !g.isSigned(body, r.Header) {
		return bad(http.StatusUnauthorized, "the signature is wrong or over 5 minutes old: check --gate-pimlico-secret")
	}
	asked, err := form.Parse(body, r.URL.Query())
	switch {
	case errors.Is(err, request.ErrNoQuestion):
		return http.StatusOK, object{}
	case err != nil:
		return bad(http.StatusBadRequest, err.Error())
	}
	v := g.ask(r.Context(), asked)
	if status = http.StatusOK; v.Code == standby && !v.Allowed {
		status = http.StatusServiceUnavailable
	}
	if form != request.Signer { // a vendor may show the answer to the sender, who is not to learn the caps
		return status, object{form.Answer: v.Allowed}
	}
	return status, answerToSigner(v)
}

func answerToSigner(v *gatestore.Verdict) object {
	answer := object{"allowed": v.Allowed, "code": nil, "reason": nil, "project": v.Project, "maxCost": v.Most.String()}
	if v.Code != "" {
		answer["code"], answer["reason"] = v.Code, v.Reason
	}
	if v.Allowed && !v.DryRun {
		answer["validUntil"] = v.ValidUntil.Unix()
	}
	return answer
}

func (g *Gate) isSigned(body []byte, header http.Header) bool {
	return slices.ContainsFunc(g.Settings().Gate.PimlicoKeys, func(key []byte) bool {
		webhook, err := webhooks.NewWebhookRaw(key)
		return err == nil && webhook.Verify(body, header) == nil
	})
}
