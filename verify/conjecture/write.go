package conjecture

import (
	"fmt"
	"io"

	"github.com/pelletier/go-toml/v2"
)

// WriteFindings writes a conjecture file that checks the findings again, and labels each as unproved.
func WriteFindings(out io.Writer, findings []Finding) error {
	var written file
	for _, finding := range findings {
		c := finding.Conjecture
		if c == nil {
			continue
		}
		entry := fileConjecture{
			fileSet: c.inFile(), Name: c.Name, Sizes: fmt.Sprintf("%d..%d", c.First, c.Last),
			Description: "Unproved: found by everytree discover, and true at these sizes.",
			Forall:      c.Forall, Equidistributed: c.Equidistributed, By: c.By, OEIS: c.OEIS, Columns: c.Columns, Shift: c.Shift,
		}
		if c.Other != nil {
			other := c.Other.inFile()
			entry.Other = &other
		}
		written.Conjecture = append(written.Conjecture, entry)
	}
	return toml.NewEncoder(out).Encode(written)
}

func (s Set) inFile() fileSet {
	set := fileSet{Family: s.Family, Where: s.Where, K: s.K, D: s.D, Labelled: s.Labelled}
	if s.Sigma != "" {
		set.Sigma = s.Sigma
	}
	if s.CycleType != "" {
		set.CycleType = s.CycleType
	}
	return set
}
