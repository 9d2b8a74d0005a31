package config

import (
	"errors"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/spf13/pflag"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/timetext"
)

// Start is where indexing begins. At most one field is set.
type Start struct {
	Number *uint64
	Time   time.Time
	Age    time.Duration
}

// Set implements pflag.Value.
func (s *Start) Set(text string) error {
	if strings.EqualFold(text, "earliest") {
		text = "0"
	}
	if number, err := parseBlock(text); err == nil {
		*s = Start{Number: &number}
		return nil
	}
	if age, err := ParseAge(text); err == nil {
		*s = Start{Age: age}
		return nil
	}
	if at, ok := timetext.Parse(text); ok {
		*s = Start{Time: at}
		return nil
	}
	return errors.New("write a block number, earliest, a UTC date such as 2026-01-31, or an age such as 7d or 12h")
}

func (s *Start) String() string { return "" }

// Type implements pflag.Value.
func (s *Start) Type() string { return "block" }

// ParseAge reads a positive duration, in days ("7d") and weeks ("2w") too.
func ParseAge(text string) (time.Duration, error) {
	age, err := time.ParseDuration(text)
	for suffix, hours := range map[string]float64{"d": 24, "w": 7 * 24} {
		if digits, ok := strings.CutSuffix(text, suffix); ok {
			var count float64
			count, err = strconv.ParseFloat(digits, 64)
			age = time.Duration(min(count*hours, 1e6) * float64(time.Hour))
		}
	}
	if err != nil || age <= 0 {
		return 0, errors.New("write a length of time such as 30m, 12h or 7d")
	}
	return age, nil
}

const maxBlock = 1 << 53

func parseBlock(text string) (uint64, error) {
	base := 10 // so that a leading zero is not octal
	if digits, ok := strings.CutPrefix(text, "0x"); ok {
		text = digits
		base = 16
	}
	number, err := strconv.ParseUint(strings.ReplaceAll(text, "_", ""), base, 64)
	if err != nil || number > maxBlock {
		return 0, errors.New("write a whole number, without separators")
	}
	return number, nil
}

func parseRate(text string) (float64, error) {
	perSecond, err := strconv.ParseFloat(text, 64)
	if err != nil || !(perSecond >= 0) {
		return 0, errors.New("write how many a second, such as 5 or 0.1, or 0 for none")
	}
	return perSecond, nil
}

func parseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, errors.New("write true or false")
}

// setter is a flag that hands its text to a function.
type setter struct {
	kind string
	set  func(string) error
	list bool
}

func (s setter) Set(text string) error { return s.set(text) }
func (s setter) String() string        { return "" }
func (s setter) Type() string          { return s.kind }

func each(kind string, add func(string) error) setter { return setter{kind, add, true} }

func optional[T any](into **T, kind string, parse func(string) (T, error)) setter {
	return setter{kind: kind, set: func(text string) error {
		value, err := parse(text)
		*into = &value
		return err
	}}
}

func plain[T any](into *T, kind string, parse func(string) (T, error)) setter {
	return setter{kind: kind, set: func(text string) (err error) {
		*into, err = parse(text)
		return err
	}}
}

// orOff takes "off" for the zero value.
func orOff[T any](parse func(string) (T, error)) func(string) (T, error) {
	return func(text string) (value T, err error) {
		if on, err := parseBool(text); err == nil && !on {
			return value, nil
		}
		return parse(text)
	}
}

func isList(flag *pflag.Flag) bool {
	_, slice := flag.Value.(pflag.SliceValue)
	own, _ := flag.Value.(setter)
	return slice || own.list
}

var leadingZeros = regexp.MustCompile(`^0+(\d)`)

// set gives a flag a value from a variable or the file, with errors fit for people.
func set(flag *pflag.Flag, text string) error {
	text = strings.TrimSpace(text)
	if flag.Value.Type() == "bool" {
		value, err := parseBool(text)
		if err != nil {
			return err
		}
		text = strconv.FormatBool(value)
	}
	if strings.Contains(flag.Value.Type(), "int") { // pflag takes a leading zero for octal
		text = leadingZeros.ReplaceAllString(text, "$1")
	}
	err := flag.Value.Set(text)
	if errors.Is(err, strconv.ErrSyntax) || errors.Is(err, strconv.ErrRange) {
		return errors.New("write a plain number, such as " + flag.DefValue)
	}
	if err != nil && flag.Value.Type() == "duration" {
		return errors.New("write a length of time with its unit, such as 500ms or 2m")
	}
	return err
}

// ChainIDs is a flag that may be repeated.
func ChainIDs(into *[]uint64) pflag.Value {
	return each("id", func(text string) error {
		id, err := parseBlock(text)
		*into = append(*into, id)
		return err
	})
}

// BlockRange is a flag of the form FROM-TO.
func BlockRange(into **coverage.Range) pflag.Value {
	return optional(into, "from-to", func(text string) (coverage.Range, error) {
		first, last, _ := strings.Cut(text, "-")
		from, fromErr := parseBlock(first)
		to, toErr := parseBlock(last)
		if fromErr != nil || toErr != nil || from > to {
			return coverage.Range{}, errors.New("write the first and the last block, as in 1000-2000")
		}
		return coverage.Range{From: from, To: to}, nil
	})
}

func parseAddress(text string) (common.Address, error) {
	if !common.IsHexAddress(text) {
		return common.Address{}, errors.New("write an address as 0x and 40 hex digits")
	}
	return common.HexToAddress(text), nil
}

// addresses keeps a list sorted, and never changes one that it was copied from.
func addresses(into *[]common.Address) setter {
	return each("address", func(text string) error {
		address, err := parseAddress(text)
		*into = segment.Sorted(*into, []common.Address{address})
		return err
	})
}

func isWebURL(text string) bool {
	address, err := url.Parse(text)
	return err == nil && address.Host != "" && (address.Scheme == "http" || address.Scheme == "https")
}
