package main

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// maxSize is the reach of the formulas. It also keeps a range of sizes within memory.
const maxSize = 1_000_000

// sizes is the range first..last, both included.
type sizes struct{ first, last int }

var sizesPattern = regexp.MustCompile(`^([0-9]+)(?:(?:\.\.|:)([0-9]+))?$`)

func parseSizes(text string) (sizes, error) {
	match := sizesPattern.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return sizes{}, fmt.Errorf("sizes are written 7, 1..9 or 1:9, not %q", text)
	}
	if match[2] == "" {
		match[2] = match[1]
	}
	first, err := parseNumber("a size", match[1], 1, maxSize)
	if err != nil {
		return sizes{}, err
	}
	last, err := parseNumber("a size", match[2], 1, maxSize)
	if err != nil {
		return sizes{}, err
	}
	if first > last {
		return sizes{}, fmt.Errorf("the sizes %s descend, so there are none", text)
	}
	return sizes{int(first), int(last)}, nil
}

func (s sizes) String() string {
	if s.first == s.last {
		return strconv.Itoa(s.first)
	}
	return fmt.Sprintf("%d..%d", s.first, s.last)
}

// parseNumber is always decimal; the library's own flags would read 010 as 8.
func parseNumber(what, text string, least, most int64) (int64, error) {
	// Out of range, the value is clamped, and so fails one of the comparisons.
	value, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, fmt.Errorf("%s must be a whole number, not %q", what, text)
	case value < least:
		return 0, fmt.Errorf("%s must be at least %d, not %s", what, least, text)
	case value > most || err != nil:
		return 0, fmt.Errorf("%s must be at most %d, not %s", what, most, text)
	}
	return value, nil
}
