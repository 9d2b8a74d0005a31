// Package request reads what the gate is asked, in a signer's form and in the vendors'.
package request

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
)

// Request asks for one operation. A zero address was not told.
type Request struct {
	Source                string
	ChainID               uint64
	EntryPoint, Paymaster common.Address
	Project               string
	Policy                string // the vendor's id, which may be a project's name
	DryRun                bool
	Operation
}

// Form is how one kind of client asks, and is answered.
type Form struct {
	Source string
	Answer string // the field that it reads

	operation, policy string // the fields that hold them
	isEvent           bool   // they are in an event's envelope
}

// The forms.
var (
	Signer  = Form{Source: "signer", Answer: "allowed", operation: "userOperation"}
	Alchemy = Form{Source: "alchemy", Answer: "approved", operation: "userOperation", policy: "policyId"}
	ZeroDev = Form{Source: "zerodev", Answer: "proceed", operation: "userOp", policy: "projectId"}
	Pimlico = Form{
		Source: "pimlico", Answer: "sponsor", operation: "userOperation", policy: "sponsorshipPolicyId", isEvent: true,
	}
)

// ErrNoQuestion is for an event that only tells of something.
var ErrNoQuestion = errors.New("the event asks nothing")

// Parse reads a request. A vendor's URL may name a paymaster and a project.
func (f Form) Parse(body []byte, query url.Values) (*Request, error) {
	top := reader{failure: new(error)}
	if json.Unmarshal(body, &top.fields) != nil {
		return nil, fmt.Errorf("the body is no JSON object: send one with chainId and %s", f.operation)
	}
	if f.isEvent {
		switch top.text("type") {
		case "user_operation.sponsorship.requested", "sponsorshipPolicy.webhook":
		case "":
			return nil, errors.New("the event has no type: send what Pimlico sends")
		default:
			return nil, ErrNoQuestion
		}
		top = top.object("data").object("object")
	}
	top.require("chainId")
	r := &Request{Source: f.Source, ChainID: top.number("chainId", 64).Uint64(), EntryPoint: top.address("entryPoint")}
	op := top.object(f.operation)
	if r.EntryPoint == (common.Address{}) && op.isOfV06() {
		r.EntryPoint = Canonical(contracts.V06)
	}
	r.Operation = op.operation(r.EntryPoint)
	if f == Signer {
		r.Paymaster, r.Project, r.DryRun = top.address("paymaster"), top.text("project"), top.flag("dryRun")
		return r, *top.failure
	}
	// What the operation says of its paymaster is its sender's word, and the vendor will replace it.
	r.PaymasterData = nil
	r.Project, r.Policy = query.Get("project"), top.text(f.policy)
	if query.Has("paymaster") {
		r.Paymaster = top.addressOf("paymaster in the URL", query.Get("paymaster"))
	}
	return r, *top.failure
}

// Canonical returns the address of an EntryPoint's release.
func Canonical(version contracts.Version) (address common.Address) {
	for _, entryPoint := range contracts.CanonicalEntryPoints() {
		if entryPoint.Version == version {
			address = entryPoint.Address
		}
	}
	return address
}
