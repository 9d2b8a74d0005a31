package rpc

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/go-faster/jx"
)

// readReply gives each call its answer. It returns a failure if the request
// failed as a whole.
func (p *Provider) readReply(body []byte, status int, batch []*Call) *Failure {
	unanswered := &Failure{Kind: Transient, Message: "the reply left out a call"}
	for _, call := range batch {
		call.Err = unanswered
	}
	var whole *Failure
	answer := func(d *jx.Decoder) error {
		call, failure, err := p.readAnswer(d, status, batch)
		if failure != nil && (call == nil || failure.Kind == BatchTooLarge) {
			whole = failure
		}
		return err
	}
	d := jx.DecodeBytes(body)
	var err error
	switch d.Next() {
	case jx.Array:
		err = d.Arr(answer)
	case jx.Object:
		err = answer(d)
		failure, ok := batch[0].Err.(*Failure) //nolint:errorlint // set just above
		if ok && whole == nil && failure != unanswered {
			whole = failure
		}
	default:
		return p.notJSONRPC(body, status)
	}
	switch {
	case whole != nil:
		return whole
	case status != http.StatusOK && batch[0].Err == unanswered: //nolint:errorlint // as above
		return p.notJSONRPC(body, status)
	case err != nil:
		cause := p.secrets.scrub(err.Error())
		return &Failure{Kind: Transient, Message: "the reply is cut short or malformed: " + cause}
	}
	return nil
}

// readAnswer reads one response object. The call is nil if its id is not ours.
func (p *Provider) readAnswer(d *jx.Decoder, status int, batch []*Call) (call *Call, failure *Failure, err error) {
	var early jx.Raw // a result that came before its id
	answered := false
	read := func(d *jx.Decoder) error {
		answered = true
		if d.Next() == jx.Null && !call.nullIsEmpty {
			call.Err = &Failure{Kind: Missing, Method: call.Method, Message: "the node has no answer (null)"}
			return d.Null()
		}
		call.Err = nil
		return call.Read(d)
	}
	err = d.ObjBytes(func(d *jx.Decoder, key []byte) (err error) {
		var raw jx.Raw
		switch string(key) {
		case "id":
			raw, err = d.Raw()
			call = callOf(raw, batch)
		case "result":
			if call != nil {
				return read(d)
			}
			early, err = d.Raw()
		case "error":
			if d.Next() == jx.Null {
				return d.Null()
			}
			raw, err = d.Raw()
			failure = p.readError(raw, status)
		default:
			err = d.Skip()
		}
		return err
	})
	switch {
	case err != nil || call == nil:
	case failure != nil:
		failure.Method = call.Method
		call.Err = failure
	case early != nil && !answered:
		err = read(jx.DecodeBytes(early))
	}
	return call, failure, err
}

func (p *Provider) readError(raw []byte, status int) *Failure {
	var object struct {
		Code    int             `json:"code"`
		Message string          `json:"message"`
		Data    json.RawMessage `json:"data"`
	}
	if json.Unmarshal(raw, &object) != nil || object.Message == "" {
		object.Message = string(raw)
	}
	kind := classify(status, object.Code, object.Message)
	if kind == Unknown {
		kind = classify(status, object.Code, string(object.Data))
	}
	return &Failure{Kind: kind, Message: p.secrets.scrub(object.Message), Data: string(object.Data)}
}

// notJSONRPC judges an error page. Of HTML only the status means anything.
func (p *Provider) notJSONRPC(body []byte, status int) *Failure {
	text := string(bytes.TrimSpace(body[:min(len(body), 1000)]))
	if bytes.ContainsRune(body[:min(len(body), 20)], '<') {
		text = "a web page"
	}
	kind := classify(status, 0, text)
	switch {
	case kind != Unknown:
	case status == http.StatusInternalServerError || status == http.StatusOK && len(body) == 0:
		kind = Transient
	case status != http.StatusBadRequest:
		kind = Unreachable
	}
	message := fmt.Sprintf("HTTP %d and no JSON-RPC answer (%s)", status, text)
	return &Failure{Kind: kind, Message: p.secrets.scrub(message)}
}
