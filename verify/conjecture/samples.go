package conjecture

import "github.com/everytree/everytree/enumerate"

func (t *trial) tallySamples(s *side, c enumerate.Case) ([]Row, error) {
	walk, err := s.family.Walk(c, "")
	if err != nil {
		return nil, err
	}
	return t.tallyStream(s, c, walk)
}
