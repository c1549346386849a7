package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/everytree/everytree/enumerate"
)

const maxSize = enumerate.MaxSize

// sizes is the range first..last, both included.
type sizes struct{ first, last int }

func parseSizes(text string) (s sizes, err error) {
	s.first, s.last, err = enumerate.ParseSizes(text)
	return s, err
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
