package labels

import (
	"github.com/opscope/opscope/cmd/opscope/internal/sheet"
	"github.com/opscope/opscope/contracts"
)

// spellings has one spelling for each company, so that "pimlico" and "Pimlico" make one group.
type spellings map[string]string

func newSpellings() spellings {
	s := spellings{}
	for _, label := range contracts.Labels() {
		s.of(label.Company)
	}
	return s
}

// of returns a company as it was first spelled.
func (s spellings) of(company string) string {
	folded := sheet.Fold(company)
	if folded == "" {
		return ""
	}
	if s[folded] == "" {
		s[folded] = company
	}
	return s[folded]
}
